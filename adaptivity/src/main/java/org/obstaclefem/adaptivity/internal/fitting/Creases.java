package org.obstaclefem.adaptivity.internal.fitting;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.mesh.Mesh;

/** The straight inner sides along which a datum jumps or has a kink. A mesh that left them would lose its order there. */
final class Creases implements IntPredicate {
    /** The distance of the near samples from a side, in its lengths, and of the far ones, in that distance. */
    private static final double NEAR = 1e-4, FAR = 10;

    /** Both places on a side must show it, since a crease that only crosses may meet one. */
    private static final double FIRST = 0.3, SECOND = 0.7;

    private final Mesh mesh;
    private final IntFunction<Medium> media;

    Creases(Problem problem, Mesh mesh) {
        this.mesh = mesh;
        media = problem.media(mesh);
    }

    @Override
    public boolean test(int side) {
        if (mesh.isBoundary(side) || mesh.isCurved(side)) {
            return false;
        }
        Medium medium = media.apply(side / 3);
        // Data that differ by region need not be defined across its border, which stays anyway.
        return medium.equals(media.apply(mesh.twin(side) / 3))
                && medium.stationaryData()
                        .anyMatch(f -> !f.isConstant() && breaks(f, side, FIRST) && breaks(f, side, SECOND));
    }

    /** Towards the side, a smooth function's odd part shrinks like the distance, and its even part like the square. */
    private boolean breaks(ScalarFunction f, int side, double along) {
        double middle = at(f, side, along, 0);
        double left = at(f, side, along, -NEAR), right = at(f, side, along, NEAR);
        double farLeft = at(f, side, along, -FAR * NEAR), farRight = at(f, side, along, FAR * NEAR);
        if (!Double.isFinite(middle + left + right + farLeft + farRight)) {
            return Double.isFinite(left) || Double.isFinite(right);
        }
        double odd = Math.abs(farRight - farLeft), even = Math.abs(farRight + farLeft - 2 * middle);
        double lengthwise = Math.abs(at(f, side, along + FAR * NEAR, 0) - middle);
        double noise = 1e-3 * (odd + lengthwise) + 64 * Math.ulp(middle);
        return Math.abs(right - left) > odd / 2 + noise
                || Math.abs(right + left - 2 * middle) > even / (2 * FAR) + noise;
    }

    private double at(ScalarFunction f, int side, double along, double across) {
        double x = mesh.x(mesh.start(side)), y = mesh.y(mesh.start(side));
        double dx = mesh.x(mesh.end(side)) - x, dy = mesh.y(mesh.end(side)) - y;
        try {
            return f.at(x + along * dx - across * dy, y + along * dy + across * dx);
        } catch (InputException e) {
            // A datum may be singular on a side, where no method samples it.
            return Double.NaN;
        }
    }
}
