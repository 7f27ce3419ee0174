package org.obstaclefem.problems;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.problems.internal.Operations;

/** Bounds of a formula on a box, by interval arithmetic. They ignore rounding, and may be wider than the true range. */
final class Intervals {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Bounds UNKNOWN = new Bounds(-INFINITY, INFINITY, false);

    /** A function is smooth on a box while its argument varies by no more than its own scale times this. */
    private static final double GENTLE = 1.5;

    private final Expressions expressions;

    /** The nodes, each after its arguments, and where those stand. */
    private final List<Expression> nodes = new ArrayList<>();

    private final List<int[]> arguments = new ArrayList<>();

    Intervals(Expressions expressions, Expression formula) {
        this.expressions = expressions;
        list(formula, new HashMap<>());
    }

    private int list(Expression node, Map<Expression, Integer> places) {
        Integer known = places.get(node);
        if (known != null) {
            return known;
        }
        int[] own = node.arguments.stream()
                .mapToInt(argument -> list(argument, places))
                .toArray();
        nodes.add(node);
        arguments.add(own);
        places.put(node, nodes.size() - 1);
        return nodes.size() - 1;
    }

    Bounds over(double left, double bottom, double right, double top, double earliest, double latest) {
        Bounds[] known = new Bounds[nodes.size()];
        for (int i = 0; i < known.length; i++) {
            Expression node = nodes.get(i);
            int[] at = arguments.get(i);
            Bounds found =
                    switch (node.operation) {
                        case CONSTANT -> new Bounds(node.value, node.value, true);
                        case X -> new Bounds(left, right, true);
                        case Y -> new Bounds(bottom, top, true);
                        case T -> new Bounds(earliest, latest, true);
                        case FIELD -> UNKNOWN;
                        case IF -> choose(known[at[0]], known[at[1]], known[at[2]]);
                        case DATA ->
                            node.value % 4 != 0
                                    ? UNKNOWN
                                    : after(
                                            expressions
                                                    .grids
                                                    .get((int) node.value / 4)
                                                    .bounds(
                                                            known[at[0]].low(),
                                                            known[at[1]].low(),
                                                            known[at[0]].high(),
                                                            known[at[1]].high())
                                                    .orElseThrow(),
                                            known[at[0]],
                                            known[at[1]]);
                        default ->
                            at.length == 1
                                    ? after(unary(node.operation, known[at[0]]), known[at[0]], known[at[0]])
                                    : binary(node.operation, known[at[0]], known[at[1]], at[0] == at[1]);
                    };
            known[i] = found.low() == found.high()
                    ? new Bounds(found.low(), found.high(), true)
                    : found.low() < found.high() ? found : UNKNOWN;
        }
        return known[known.length - 1];
    }

    private static Bounds after(Bounds result, Bounds a, Bounds b) {
        return a.smooth() && b.smooth() ? result : new Bounds(result.low(), result.high(), false);
    }

    private static Bounds span(double a, double b, boolean smooth) {
        return new Bounds(Math.min(a, b), Math.max(a, b), smooth);
    }

    private static boolean holdsZero(Bounds a) {
        return a.low() <= 0 && a.high() >= 0;
    }

    /** Whether it stays as far from 0, relative to its width, as a power needs to be smooth. */
    private static boolean isClearOfZero(Bounds a) {
        return a.high() - a.low() <= GENTLE * Math.min(Math.abs(a.low()), Math.abs(a.high())) && !holdsZero(a);
    }

    private static Bounds truth(boolean always, boolean never) {
        return new Bounds(always ? 1 : 0, never ? 0 : 1, false);
    }

    private static Bounds choose(Bounds condition, Bounds yes, Bounds no) {
        if (!holdsZero(condition)) {
            return yes;
        }
        return condition.low() == condition.high()
                ? no
                : new Bounds(Math.min(yes.low(), no.low()), Math.max(yes.high(), no.high()), false);
    }

    private static Bounds binary(Operation operation, Bounds a, Bounds b, boolean same) {
        boolean smooth = a.smooth() && b.smooth();
        return switch (operation) {
            case ADD -> new Bounds(a.low() + b.low(), a.high() + b.high(), smooth);
            case SUBTRACT -> new Bounds(a.low() - b.high(), a.high() - b.low(), smooth);
            case MULTIPLY, CHAIN ->
                same && holdsZero(a)
                        ? new Bounds(0, Math.max(a.low() * a.low(), a.high() * a.high()), smooth)
                        : product(a, b);
            case DIVIDE ->
                holdsZero(b) ? UNKNOWN : product(a, span(1 / b.low(), 1 / b.high(), b.smooth() && isClearOfZero(b)));
            case POW -> after(power(a, b), a, b);
            case LESS -> truth(a.high() < b.low(), a.low() >= b.high());
            case LESS_OR_EQUAL -> truth(a.high() <= b.low(), a.low() > b.high());
            case EQUAL -> truth(a.low() == b.high() && a.high() == b.low(), a.high() < b.low() || b.high() < a.low());
            case MIN ->
                a.high() <= b.low()
                        ? a
                        : b.high() <= a.low()
                                ? b
                                : new Bounds(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()), false);
            case MAX ->
                a.low() >= b.high()
                        ? a
                        : b.low() >= a.high()
                                ? b
                                : new Bounds(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()), false);
            case ATAN2, THETA -> after(angle(a, b, operation == Operation.THETA), a, b);
            default -> UNKNOWN;
        };
    }

    private static Bounds product(Bounds a, Bounds b) {
        double p = times(a.low(), b.low()),
                q = times(a.low(), b.high()),
                r = times(a.high(), b.low()),
                s = times(a.high(), b.high());
        return new Bounds(
                Math.min(Math.min(p, q), Math.min(r, s)),
                Math.max(Math.max(p, q), Math.max(r, s)),
                a.smooth() && b.smooth());
    }

    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private static Bounds power(Bounds base, Bounds exponent) {
        double n = exponent.low();
        if (n == exponent.high() && n == Math.rint(n) && base.low() < 0) {
            Bounds size = power(unary(Operation.ABS, base), exponent);
            return n % 2 == 0
                    ? size
                    : base.high() < 0
                            ? new Bounds(-size.high(), -size.low(), size.smooth())
                            : new Bounds(-size.high(), size.high(), false);
        }
        Bounds logarithm = product(unary(Operation.LOG, base), exponent);
        return after(unary(Operation.EXP, logarithm), logarithm, logarithm);
    }

    private static Bounds angle(Bounds y, Bounds x, boolean fromZero) {
        if (holdsZero(y) && (fromZero ? x.high() >= 0 : x.low() <= 0) && (y.low() < 0 || holdsZero(x))) {
            return fromZero ? new Bounds(0, 2 * Math.PI, false) : new Bounds(-Math.PI, Math.PI, false);
        }
        DoubleBinaryOperator angle = fromZero ? Operations::theta : Math::atan2;
        DoubleSummaryStatistics corners = IntStream.range(0, 4)
                .mapToDouble(i -> angle.applyAsDouble(i < 2 ? y.low() : y.high(), i % 2 == 0 ? x.low() : x.high()))
                .summaryStatistics();
        return new Bounds(corners.getMin(), corners.getMax(), corners.getMax() - corners.getMin() <= GENTLE);
    }

    private static Bounds unary(Operation operation, Bounds a) {
        double low = a.low();
        double high = a.high();
        double least = holdsZero(a) ? 0 : Math.min(Math.abs(low), Math.abs(high));
        double greatest = Math.max(Math.abs(low), Math.abs(high));
        boolean narrow = high - low <= GENTLE;
        boolean inside = high - low <= GENTLE * (1 - greatest);
        return switch (operation) {
            case ABS -> new Bounds(least, greatest, low >= 0 || high <= 0);
            case SIGNUM -> new Bounds(Math.signum(low), Math.signum(high), false);
            case SQRT -> new Bounds(Math.sqrt(Math.max(0, low)), Math.sqrt(high), isClearOfZero(a));
            case LOG -> new Bounds(Math.log(Math.max(0, low)), Math.log(high), isClearOfZero(a));
            case EXP -> new Bounds(Math.exp(low), Math.exp(high), narrow);
            case SIN -> cosine(low - Math.PI / 2, high - Math.PI / 2);
            case COS -> cosine(low, high);
            case TAN ->
                holdsZero(cosine(low, high))
                        ? UNKNOWN
                        : new Bounds(Math.tan(low), Math.tan(high), isClearOfZero(cosine(low, high)));
            case ASIN -> new Bounds(Math.asin(Math.max(-1, low)), Math.asin(Math.min(1, high)), inside);
            case ACOS -> new Bounds(Math.acos(Math.min(1, high)), Math.acos(Math.max(-1, low)), inside);
            case ATANH -> new Bounds(Operations.atanh(Math.max(-1, low)), Operations.atanh(Math.min(1, high)), inside);
            case ATAN -> new Bounds(Math.atan(low), Math.atan(high), narrow || isClearOfZero(a));
            case ASINH -> new Bounds(Operations.asinh(low), Operations.asinh(high), narrow || isClearOfZero(a));
            case ACOSH ->
                new Bounds(
                        Operations.acosh(Math.max(1, low)), Operations.acosh(high), high - low <= GENTLE * (low - 1));
            case SINH -> new Bounds(Math.sinh(low), Math.sinh(high), narrow);
            case COSH -> new Bounds(Math.cosh(least), Math.cosh(greatest), narrow);
            case TANH -> new Bounds(Math.tanh(low), Math.tanh(high), narrow);
            default -> UNKNOWN;
        };
    }

    private static Bounds cosine(double low, double high) {
        double turn = 2 * Math.PI;
        boolean peak = Math.floor(high / turn) >= Math.ceil(low / turn);
        boolean trough = Math.floor((high - Math.PI) / turn) >= Math.ceil((low - Math.PI) / turn);
        return new Bounds(
                trough ? -1 : Math.min(Math.cos(low), Math.cos(high)),
                peak ? 1 : Math.max(Math.cos(low), Math.cos(high)),
                high - low <= GENTLE);
    }
}
