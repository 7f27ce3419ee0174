package org.obstaclefem.adaptivity.internal.hidden;

import org.obstaclefem.core.Cell;

/**
 * A part of a datum that a solution has not taken in.
 *
 * @param energy about the squared error in the energy norm that it causes
 * @param mostEnergy the same for a bound, which cannot count on the solution's giving way
 * @param height about the error in u that it causes
 */
public record Feature(
        Kind kind, String source, int triangle, double x, double y, double energy, double mostEnergy, double height) {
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

    /** About the force on a triangle that moves u there by 1. */
    public static double stiffness(Cell cell) {
        return cell.meanCoefficient() + cell.reaction(0) * cell.h() * cell.h();
    }
}
