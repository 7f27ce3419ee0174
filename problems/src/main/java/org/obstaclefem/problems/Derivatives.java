package org.obstaclefem.problems;

import java.util.HashMap;
import java.util.Map;
import org.obstaclefem.core.ScalarFunction;

/** Symbolic differentiation by one variable. Conditions count as constant, so a piecewise formula stays piecewise. */
final class Derivatives {
    private final Expressions e;
    private final Operation variable;
    private final Map<Expression, Expression> known = new HashMap<>();

    Derivatives(Expressions expressions, ScalarFunction.Axis axis) {
        e = expressions;
        variable = axis == ScalarFunction.Axis.X ? Operation.X : Operation.Y;
    }

    Expression of(Expression f) {
        Expression derivative = known.get(f);
        if (derivative == null) {
            derivative = f.arguments.isEmpty()
                    ? e.constant(f.operation == variable ? 1 : 0)
                    : f.arguments.size() == 1 ? chain(outer(f), f.arguments.get(0)) : ofSeveral(f);
            known.put(f, derivative);
        }
        return derivative;
    }

    private Expression chain(Expression outer, Expression inner) {
        Expression slope = of(inner);
        return slope.is(0)
                ? slope
                : slope.isConstant() || outer.isConstant()
                        ? e.times(outer, slope)
                        : e.apply(Operation.CHAIN, outer, slope);
    }

    private Expression choose(Expression condition, Expression yes, Expression no) {
        return of(yes).equals(of(no)) ? of(yes) : e.choose(condition, of(yes), of(no));
    }

    private Expression ofSeveral(Expression f) {
        Expression a = f.arguments.get(0);
        Expression b = f.arguments.get(1);
        return switch (f.operation) {
            case DATA -> e.plus(chain(slopeOfData(f, 1), a), chain(slopeOfData(f, 2), b));
            case IF -> choose(a, b, f.arguments.get(2));
            case ADD -> e.plus(of(a), of(b));
            case SUBTRACT -> e.minus(of(a), of(b));
            case MULTIPLY, CHAIN -> e.plus(chain(b, a), chain(a, b));
            case DIVIDE -> e.minus(chain(reciprocal(b), a), chain(e.over(f, b), b));
            case POW ->
                e.plus(
                        chain(e.times(b, e.power(a, e.minus(b, e.constant(1)))), a),
                        chain(e.times(f, e.apply(Operation.LOG, a)), b));
            case ATAN2, THETA -> e.over(e.minus(chain(b, a), chain(a, b)), e.plus(square(a), square(b)));
            case MIN -> choose(e.apply(Operation.LESS_OR_EQUAL, a, b), a, b);
            case MAX -> choose(e.apply(Operation.LESS_OR_EQUAL, b, a), a, b);
            case LESS, LESS_OR_EQUAL, EQUAL -> e.constant(0);
            default -> throw new IllegalStateException("no derivative of " + f.operation);
        };
    }

    /** By the first argument for the bit 1, and by the second for 2; the data are linear in each. */
    private Expression slopeOfData(Expression f, int bit) {
        int table = (int) f.value;
        return (table & bit) != 0 ? e.constant(0) : e.data(table | bit, f.arguments.get(0), f.arguments.get(1));
    }

    private Expression outer(Expression f) {
        Expression a = f.arguments.get(0);
        Expression one = e.constant(1);
        return switch (f.operation) {
            case ABS -> e.apply(Operation.SIGNUM, a);
            case SIGNUM -> e.constant(0);
            case SQRT -> e.over(e.constant(0.5), f);
            case EXP -> f;
            case LOG -> reciprocal(a);
            case SIN -> e.apply(Operation.COS, a);
            case COS -> e.negated(e.apply(Operation.SIN, a));
            case TAN -> e.plus(one, square(f));
            case ASIN -> reciprocal(e.apply(Operation.SQRT, e.minus(one, square(a))));
            case ACOS -> e.negated(reciprocal(e.apply(Operation.SQRT, e.minus(one, square(a)))));
            case ATAN -> reciprocal(e.plus(one, square(a)));
            case SINH -> e.apply(Operation.COSH, a);
            case COSH -> e.apply(Operation.SINH, a);
            case TANH -> e.minus(one, square(f));
            case ASINH -> reciprocal(e.apply(Operation.SQRT, e.plus(square(a), one)));
            case ACOSH -> reciprocal(e.apply(Operation.SQRT, e.minus(square(a), one)));
            case ATANH -> reciprocal(e.minus(one, square(a)));
            default -> throw new IllegalStateException("no derivative of " + f.operation);
        };
    }

    private Expression square(Expression a) {
        return e.times(a, a);
    }

    private Expression reciprocal(Expression a) {
        return e.over(e.constant(1), a);
    }
}
