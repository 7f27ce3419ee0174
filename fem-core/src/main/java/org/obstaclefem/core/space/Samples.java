package org.obstaclefem.core.space;

/**
 * A solution at many points, with an entry of each array for each point. All are NaN at a point outside the domain.
 *
 * @param lambda on a boundary with an obstacle, that obstacle's pressure
 * @param gap the distance to the nearer obstacle: negative where u_h has passed it, and NaN where there is none
 * @param lower the lower obstacle, and NaN where there is none; likewise the upper
 */
public record Samples(
        double[] u, double[] ux, double[] uy, double[] lambda, double[] gap, double[] lower, double[] upper) {}
