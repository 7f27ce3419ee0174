package org.obstaclefem.core;

import java.util.Optional;
import java.util.stream.Stream;
import org.obstaclefem.InputException;
import org.obstaclefem.core.data.Datum;
import org.obstaclefem.core.data.Role;

/**
 * What holds on an edge: u equals the data, or (κ∇u − F)·n + ρ u does, with n the outward normal. On a flux boundary u may
 * have obstacles of its own.
 *
 * @param transfer ρ
 */
public record BoundaryCondition(
        boolean isFlux,
        ScalarFunction data,
        Optional<ScalarFunction> transfer,
        Optional<ScalarFunction> lower,
        Optional<ScalarFunction> upper) {
    public BoundaryCondition {
        if (!isFlux && (transfer.isPresent() || lower.isPresent() || upper.isPresent())) {
            throw new InputException("a boundary with a value cannot have "
                    + (transfer.isPresent() ? "a transfer" : "an obstacle") + " too; keep one");
        }
    }

    public BoundaryCondition(boolean isFlux, ScalarFunction data) {
        this(isFlux, data, Optional.empty(), Optional.empty(), Optional.empty());
    }

    public static BoundaryCondition value(ScalarFunction value) {
        return new BoundaryCondition(false, value);
    }

    public static BoundaryCondition flux(ScalarFunction flux) {
        return new BoundaryCondition(true, flux);
    }

    /** Robin's condition. */
    public BoundaryCondition withTransfer(ScalarFunction rho) {
        return new BoundaryCondition(isFlux, data, Optional.of(rho), lower, upper);
    }

    /** Signorini's condition: u stays above this, and the flux holds where it does not touch. */
    public BoundaryCondition withLower(ScalarFunction obstacle) {
        return new BoundaryCondition(isFlux, data, transfer, Optional.of(obstacle), upper);
    }

    public BoundaryCondition withUpper(ScalarFunction obstacle) {
        return new BoundaryCondition(isFlux, data, transfer, lower, Optional.of(obstacle));
    }

    public boolean hasObstacle() {
        return lower.isPresent() || upper.isPresent();
    }

    /** The lower obstacle for the sign 1, the upper for −1. */
    public Optional<ScalarFunction> obstacle(int sign) {
        return sign > 0 ? lower : upper;
    }

    /** ρ at a point; 0 if there is none. */
    public double transferAt(double x, double y) {
        return transfer.isPresent() ? transfer.get().at(x, y) : 0;
    }

    /** The rule on a side for an element of this degree. Equations and integrals share it, so forces balance. */
    public Quadrature rule(int side, int degree) {
        return Quadrature.onSide(side % 3, transfer.isPresent() || hasObstacle() ? 2 * degree + 3 : degree + 4);
    }

    BoundaryCondition checked() {
        return new BoundaryCondition(
                isFlux,
                new Datum(isFlux ? Role.BOUNDARY_FLUX : Role.BOUNDARY_VALUE, data),
                transfer.map(f -> new Datum(Role.TRANSFER, f)),
                lower.map(f -> new Datum(Role.BOUNDARY_LOWER, f)),
                upper.map(f -> new Datum(Role.BOUNDARY_UPPER, f)));
    }

    BoundaryCondition atTime(double t) {
        return new BoundaryCondition(
                isFlux,
                data.atTime(t),
                transfer.map(f -> f.atTime(t)),
                lower.map(f -> f.atTime(t)),
                upper.map(f -> f.atTime(t)));
    }

    Stream<ScalarFunction> functions() {
        return Stream.of(Optional.of(data), transfer, lower, upper).flatMap(Optional::stream);
    }
}
