package org.obstaclefem.problems.internal.formula;

/** What a formula is a function of. Those from U on are its fields, which it gets as an array in this order. */
public enum Variable {
    X,
    Y,
    T,
    U,
    SLOPE,
    UX,
    UY,
    LAMBDA,
    NX,
    NY;

    /** The place in the array of fields; negative for x, y and t. */
    int field() {
        return ordinal() - U.ordinal();
    }

    /** A value for where only a formula's shape in x and y matters. Any will do that cancels nothing. */
    double standIn() {
        return 0.737 + 0.137 * field();
    }
}
