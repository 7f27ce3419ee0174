package org.obstaclefem.core;

import java.util.OptionalDouble;
import org.obstaclefem.support.Messages;

/** The input was acceptable, but no solution was found. The message says why and is written for the user. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double residual;

    public SolveException(String message) {
        super(message);
        residual = Double.NaN;
    }

    /** Keeps the residual of a cause that has one. */
    public SolveException(String message, Throwable cause) {
        super(message, cause);
        residual = cause instanceof SolveException inner ? inner.residual : Double.NaN;
    }

    /** For an iteration that ended with this relative residual, which is added to the message. */
    public SolveException(String message, double residual) {
        super(message + "; the relative residual is " + Messages.number(residual, 2));
        this.residual = residual;
    }

    /** The residual of the last iterate over the size of its terms, if an iteration failed. */
    public OptionalDouble residual() {
        return Double.isNaN(residual) ? OptionalDouble.empty() : OptionalDouble.of(residual);
    }
}
