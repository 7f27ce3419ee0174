package org.obstaclefem.problems;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.obstaclefem.InputException;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.problems.internal.Compiled;
import org.obstaclefem.support.Messages;

/** A formula in x, y and t, as problem files have them. It is compiled, and knows its exact derivatives and bounds. */
public final class Formula implements ScalarFunction {
    private static final double[] NO_FIELDS = new double[0];

    /** What the formula has in common at all times. */
    private static final class Program {
        final Expressions expressions;
        final Expression expression;
        final Compiled compiled;
        final Intervals intervals;
        final Map<Axis, Program> derivatives = new ConcurrentHashMap<>();

        Program(Expressions expressions, Expression expression, String source) {
            this.expressions = expressions;
            this.expression = expression;
            compiled = FormulaCompiler.compile(expressions, expression, source);
            intervals = new Intervals(expressions, expression);
        }
    }

    private final Program program;
    private final Compiled compiled;
    private final String source;
    private final boolean frozen;
    private final double time;

    Formula(Expressions expressions, Expression expression, String source) {
        this(new Program(expressions, expression, source), source, !expression.variesInTime, 0);
    }

    private Formula(Program program, String source, boolean frozen, double time) {
        this.program = program;
        this.source = source;
        this.frozen = frozen;
        this.time = time;
        compiled = program.compiled;
    }

    /**
     * Parses a formula such as {@code "0.2 - 2*r^2"}.
     *
     * @throws InputException if it is malformed
     */
    public static Formula parse(String text) {
        Expressions expressions = new Expressions();
        return new Formula(
                expressions,
                FormulaParser.parse(text, expressions, Map.of("t", expressions.t), Map.of()),
                Messages.quote(text));
    }

    @Override
    public double at(double x, double y) {
        return compiled.at(x, y, time, NO_FIELDS);
    }

    @Override
    public Optional<ScalarFunction> derivative(Axis axis) {
        Expressions e = program.expressions;
        return Optional.of(new Formula(
                program.derivatives.computeIfAbsent(
                        axis, a -> new Program(e, new Derivatives(e, a).of(program.expression), source)),
                source,
                frozen,
                time));
    }

    @Override
    public Optional<Bounds> bounds(double left, double bottom, double right, double top) {
        return Optional.of(program.intervals.over(left, bottom, right, top, time, time));
    }

    @Override
    public Optional<Bounds> boundsInTime(double x, double y, double from, double to) {
        return Optional.of(program.intervals.over(x, y, x, y, frozen ? time : from, frozen ? time : to));
    }

    @Override
    public boolean isConstant() {
        return frozen && !program.expression.variesInSpace;
    }

    @Override
    public boolean dependsOnTime() {
        return !frozen;
    }

    @Override
    public ScalarFunction atTime(double t) {
        return frozen ? this : new Formula(program, source, true, t);
    }

    @Override
    public String source() {
        return source;
    }
}
