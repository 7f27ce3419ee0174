package org.obstaclefem.adaptivity.internal.hidden;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Datum;
import org.obstaclefem.core.data.Role;

/**
 * A part of a datum that a solution has not taken in.
 *
 * @param energy about the squared error in the energy norm that it causes
 * @param mostEnergy the same for a bound, which cannot count on the solution's giving way
 * @param height about the error in u that it causes
 * @param room how far the obstacles let u move that way, with the help of other features
 */
public record Feature(
        Kind kind,
        ScalarFunction datum,
        int triangle,
        double x,
        double y,
        double energy,
        double mostEnergy,
        double height,
        double room) {
    public enum Kind {
        /** u_h passes an obstacle by the height. */
        OBSTACLE,
        /** The same, but only along a line or at a point. */
        LINE,
        /** A part of a thin layer, which acts only together with the other parts. */
        COEFFICIENT,
        /** A force that is felt across the domain, so that it adds to the others of its datum. */
        FORCE,
        OTHER
    }

    /** About the force on a triangle that moves u there by 1. Diffusion, advection and reaction all carry it away. */
    static double stiffness(Cell cell) {
        double speed = Math.hypot(cell.velocityX(0), cell.velocityY(0));
        return cell.meanCoefficient() + cell.h() * (speed / 2 + Math.max(0, cell.reaction(0)) * cell.h());
    }

    /** 1 for a lower obstacle, −1 for an upper. */
    static int sign(ScalarFunction obstacle) {
        return Role.of(obstacle).range() == Datum.Range.LOWER ? 1 : -1;
    }

    /** What a time step has added to the reaction, over the capacity: about one over its length. */
    static double inverseStep(Cell cell, int q) {
        double own = cell.medium().reaction().map(c -> cell.value(c, q)).orElse(0.0);
        return (cell.reaction(q) - own) / cell.value(cell.medium().capacity(), q);
    }
}
