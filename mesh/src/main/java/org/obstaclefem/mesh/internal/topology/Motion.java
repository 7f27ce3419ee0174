package org.obstaclefem.mesh.internal.topology;

import org.obstaclefem.support.Messages;

/**
 * A translation or a rotation of the plane. It is held as a turn, a point and that point's image, so that map
 * coordinates far from the origin cost no digits.
 */
public record Motion(double cos, double sin, double fromX, double fromY, double toX, double toY) {
    /** A turn of fewer radians than this is the rounding of a file, and a message calls it a translation. */
    private static final double STRAIGHT = 1e-5;

    public static Motion of(double angle, double fromX, double fromY, double toX, double toY) {
        return new Motion(Math.cos(angle), Math.sin(angle), fromX, fromY, toX, toY);
    }

    /** Replaces x and y by those of their image. */
    public void apply(double[] point) {
        double x = point[0] - fromX;
        double y = point[1] - fromY;
        point[0] = toX + cos * x - sin * y;
        point[1] = toY + sin * x + cos * y;
    }

    public Motion inverse() {
        return new Motion(cos, -sin, toX, toY, fromX, fromY);
    }

    public String describe() {
        double angle = Math.atan2(sin, cos);
        return Math.abs(angle) < STRAIGHT
                ? "the translation by " + Messages.point(toX - fromX, toY - fromY)
                : "the rotation by " + Messages.number(Math.toDegrees(angle)) + "°";
    }
}
