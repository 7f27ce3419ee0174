package org.obstaclefem.core.data;

import java.util.List;
import org.obstaclefem.core.ScalarFunction;

/** What a datum is to its problem. Later releases may add roles. */
public enum Role {
    LOAD("load", Datum.Range.FINITE),
    COEFFICIENT("coefficient", Datum.Range.POSITIVE),
    VELOCITY("velocity", Datum.Range.FINITE),
    FLOW("flow", Datum.Range.FINITE),
    REACTION("reaction", Datum.Range.FINITE),
    CAPACITY("capacity", Datum.Range.POSITIVE),
    LOWER("lower obstacle", Datum.Range.LOWER),
    UPPER("upper obstacle", Datum.Range.UPPER),
    BOUNDARY_VALUE("boundary value", Datum.Range.FINITE),
    BOUNDARY_FLUX("boundary flux", Datum.Range.FINITE),
    TRANSFER("transfer", Datum.Range.FINITE),
    BOUNDARY_LOWER("boundary's lower obstacle", Datum.Range.LOWER),
    BOUNDARY_UPPER("boundary's upper obstacle", Datum.Range.UPPER),
    INITIAL("initial value", Datum.Range.FINITE),
    EXACT("exact solution", Datum.Range.FINITE),
    EXACT_CONTACT("exact contact set", Datum.Range.FINITE),
    OTHER("function", Datum.Range.FINITE);

    private final String noun;
    private final Datum.Range range;

    Role(String noun, Datum.Range range) {
        this.noun = noun;
        this.range = range;
    }

    /** The role of a function that a problem has handed out. */
    public static Role of(ScalarFunction function) {
        return function instanceof Datum datum ? datum.role() : OTHER;
    }

    /** Its name in messages, without an article. */
    public String noun() {
        return noun;
    }

    /** The values that make sense for a scalar in this role. */
    public Datum.Range range() {
        return range;
    }

    public boolean isObstacle() {
        return range == Datum.Range.LOWER || range == Datum.Range.UPPER;
    }

    /** The terms that a datum in this role gives a problem. A law brings those of its linearization with it. */
    public List<Term> terms(ScalarFunction datum) {
        if (datum.law().isPresent()) {
            return switch (this) {
                case LOAD -> List.of(Term.NONLINEAR_LOAD, Term.REACTION);
                case BOUNDARY_FLUX -> List.of(Term.NONLINEAR_LOAD, Term.ROBIN);
                default ->
                    datum.law().get().dependsOn(Law.Variable.U)
                            ? List.of(Term.NONLINEAR_COEFFICIENT, Term.TENSOR, Term.FLOW, Term.ADVECTION)
                            : List.of(Term.NONLINEAR_COEFFICIENT, Term.TENSOR, Term.FLOW);
            };
        }
        return switch (this) {
            case VELOCITY -> unlessZero(datum, Term.ADVECTION);
            case FLOW -> unlessZero(datum, Term.FLOW);
            case REACTION -> unlessZero(datum, Term.REACTION);
            case TRANSFER -> unlessZero(datum, Term.ROBIN);
            case BOUNDARY_LOWER, BOUNDARY_UPPER -> List.of(Term.BOUNDARY_OBSTACLE);
            default -> List.of();
        };
    }

    private static List<Term> unlessZero(ScalarFunction datum, Term term) {
        return datum.isConstant() && datum.at(0, 0) == 0 ? List.of() : List.of(term);
    }
}
