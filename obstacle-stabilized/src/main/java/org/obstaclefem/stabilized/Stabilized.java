package org.obstaclefem.stabilized;

import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.StabilizedKernel;

/**
 * The methods {@code stabilized-pK-pQ}: continuous P_k, a discontinuous multiplier of degree q, and the {@link
 * StabilizedKernel}. P1–P0 and P_k–P_(k−2) are the economical pairs.
 */
public final class Stabilized {
    private Stabilized() {}

    public static Method of(int k, int q) {
        return of(k, q, Alpha.auto());
    }

    public static Method of(int k, int q, Alpha alpha) {
        return of(k, q, alpha, 1);
    }

    /** With θ = 1, 0 or −1: see {@link StabilizedKernel#withTheta}. */
    public static Method of(int k, int q, Alpha alpha, int theta) {
        return new KernelMethod(
                Element.lagrange(k), MultiplierSpace.bernstein(q), new StabilizedKernel(alpha).withTheta(theta));
    }
}
