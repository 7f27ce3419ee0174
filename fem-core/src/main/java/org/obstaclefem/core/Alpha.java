package org.obstaclefem.core;

import org.obstaclefem.InputException;
import org.obstaclefem.support.Messages;

/** The choice of α in the stabilization parameter s = α / (κ/h² + |b|/h + c). */
@FunctionalInterface
public interface Alpha {
    double on(Kernel.Triangle triangle);

    /** α h²/κ, without advection and reaction. */
    default double s(Kernel.Triangle triangle) {
        return on(triangle) / triangle.scale();
    }

    /**
     * {@link #following} 0.01, but at most half of each triangle's own inverse constant: stable on every mesh. Under
     * upwinding s is raised to δ, without which the discrete problem need not be monotone, and solvers cycle.
     */
    static Alpha auto() {
        Alpha standard = following(0.01);
        return triangle -> Math.min(
                Math.max(standard.on(triangle), triangle.upwinding() * triangle.scale()),
                triangle.inverseConstant() / 2);
    }

    static Alpha of(double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException("alpha is " + Messages.number(value) + "; expected a positive number");
        }
        return triangle -> value;
    }

    /**
     * This value, until h is 8 times the triangle's least height. Beyond that, h in κ/h² falls to twice that height, or
     * contact would be too soft across the thin direction.
     */
    static Alpha following(double value) {
        Alpha plain = of(value);
        return triangle -> {
            double h = triangle.h();
            double stretch = h * h / (2 * triangle.area());
            if (stretch <= 8 + 1e-9) {
                return plain.on(triangle);
            }
            double thin = h / stretch * Math.max(2, 64 / stretch);
            return value
                    * triangle.scale()
                    / (triangle.scale() + triangle.coefficient() * (1 / (thin * thin) - 1 / (h * h)));
        };
    }
}
