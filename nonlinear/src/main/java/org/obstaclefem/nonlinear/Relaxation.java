package org.obstaclefem.nonlinear;

/**
 * Aitken's relaxation, for steps that swing back and forth. They do so where κ is 0 or infinite on part of the mesh:
 * the tangent is poor there, but such a part has too little energy for the line search to notice.
 */
final class Relaxation {
    /** Steps that shrink by more than this factor need no help. */
    private static final double SHRINKING = 0.5;

    /** The secant is not trusted to shorten a step by more than this. */
    private static final double LEAST_SHARE = 0.1;

    private double[] lastWay = new double[0];
    private double lastShare = 1;

    /** Returns the next iterate, which is at most the given share of the way to the target. */
    Iterate advance(Iterate from, Iterate target, double limit) {
        double[] way = new double[from.values.length];
        double now = 0, before = 0, product = 0;
        for (int i = 0; i < way.length; i++) {
            way[i] = target.values[i] - from.values[i];
            double last = lastWay.length == 0 ? 0 : lastWay[i];
            now += way[i] * way[i];
            before += last * last;
            product += way[i] * last;
        }
        double share = 1;
        if (now > SHRINKING * SHRINKING * before && product < before) {
            // The secant through the last two ways vanishes at this share.
            share = Math.max(LEAST_SHARE, lastShare * (before - product) / (now - 2 * product + before));
        }
        lastWay = way;
        lastShare = Math.min(share, limit);
        return lastShare == 1 ? target : from.towards(target, lastShare);
    }
}
