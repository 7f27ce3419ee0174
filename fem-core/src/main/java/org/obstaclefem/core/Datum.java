package org.obstaclefem.core;

import java.util.Optional;
import org.obstaclefem.InputException;
import org.obstaclefem.report.internal.Axis;
import org.obstaclefem.support.Messages;

/** A function of the problem that knows its role and refuses to give NaN or infinity. */
final class Datum implements ScalarFunction {
    private final String role;
    private final ScalarFunction function;
    private final boolean constant;
    private final double value;

    Datum(String role, ScalarFunction function) {
        this.role = role;
        this.function = function;
        constant = function.isConstant();
        value = constant ? function.at(0, 0) : 0;
    }

    @Override
    public double at(double x, double y) {
        double result = constant ? value : function.at(x, y);
        if (!Double.isFinite(result)) {
            throw refusal(result, x, y, "a finite number");
        }
        return result;
    }

    double positiveAt(double x, double y) {
        double result = at(x, y);
        if (result <= 0) {
            throw refusal(result, x, y, "a positive number");
        }
        return result;
    }

    @Override
    public Optional<ScalarFunction> derivative(Axis axis) {
        return function.derivative(axis);
    }

    @Override
    public boolean isConstant() {
        return constant;
    }

    @Override
    public String source() {
        return function.source().isEmpty() ? role : role + " (" + function.source() + ")";
    }

    private InputException refusal(double found, double x, double y, String expected) {
        return new InputException(
                source() + " is " + Messages.number(found) + " at " + Messages.point(x, y) + "; expected " + expected);
    }
}
