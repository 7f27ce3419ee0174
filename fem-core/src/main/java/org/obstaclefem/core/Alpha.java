package org.obstaclefem.core;

import org.obstaclefem.InputException;
import org.obstaclefem.support.Messages;

/** The choice of α in the stabilization parameter s = α h²/κ. */
@FunctionalInterface
public interface Alpha {
    double on(Kernel.Triangle triangle);

    /** α h²/κ. */
    default double s(Kernel.Triangle triangle) {
        return on(triangle) * triangle.h() * triangle.h() / triangle.coefficient();
    }

    /** min(0.01, C_I/2), from each triangle's own inverse constant: stable on every mesh. */
    static Alpha auto() {
        return triangle -> Math.min(0.01, triangle.inverseConstant() / 2);
    }

    static Alpha of(double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException("alpha is " + Messages.number(value) + "; expected a positive number");
        }
        return triangle -> value;
    }
}
