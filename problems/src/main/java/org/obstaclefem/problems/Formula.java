package org.obstaclefem.problems;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import org.obstaclefem.InputException;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.report.internal.Axis;
import org.obstaclefem.support.Messages;

/** A formula in x and y, as problem files have them. It is compiled, and knows its exact derivatives. */
public final class Formula implements ScalarFunction {
    private final Expressions expressions;
    private final Expression expression;
    private final String source;
    private final DoubleBinaryOperator compiled;
    private final Map<Axis, Formula> derivatives = new ConcurrentHashMap<>();

    Formula(Expressions expressions, Expression expression, String source) {
        this.expressions = expressions;
        this.expression = expression;
        this.source = source;
        try {
            compiled = expression.isConstant() ? (x, y) -> expression.value : FormulaCompiler.compile(expression);
        } catch (InputException e) {
            throw e.at(source);
        }
    }

    /**
     * Parses a formula such as {@code "0.2 - 2*r^2"}.
     *
     * @throws InputException if it is malformed
     */
    public static Formula parse(String text) {
        Expressions expressions = new Expressions();
        return new Formula(expressions, FormulaParser.parse(text, expressions, Map.of()), Messages.quote(text));
    }

    @Override
    public double at(double x, double y) {
        return compiled.applyAsDouble(x, y);
    }

    @Override
    public Optional<ScalarFunction> derivative(Axis axis) {
        return Optional.of(derivatives.computeIfAbsent(
                axis, a -> new Formula(expressions, new Derivatives(expressions, a).of(expression), source)));
    }

    @Override
    public boolean isConstant() {
        return expression.isConstant();
    }

    @Override
    public String source() {
        return source;
    }
}
