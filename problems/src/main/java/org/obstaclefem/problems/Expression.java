package org.obstaclefem.problems;

import java.util.List;

/** A node of a formula. Equal nodes are one object (see {@link Expressions}), so identity is equality. */
final class Expression {
    final Operation operation;

    /** A constant's value, or the number of a field or of a table. */
    final double value;

    final List<Expression> arguments;
    final int depth;
    final boolean variesInSpace;
    final boolean variesInTime;

    Expression(Operation operation, double value, List<Expression> arguments) {
        this.operation = operation;
        this.value = value;
        this.arguments = arguments;
        depth = 1 + arguments.stream().mapToInt(a -> a.depth).max().orElse(0);
        variesInSpace = operation == Operation.X
                || operation == Operation.Y
                || operation == Operation.FIELD
                || arguments.stream().anyMatch(a -> a.variesInSpace);
        variesInTime = operation == Operation.T || arguments.stream().anyMatch(a -> a.variesInTime);
    }

    boolean isConstant() {
        return operation == Operation.CONSTANT;
    }

    boolean is(double number) {
        return isConstant() && value == number;
    }
}
