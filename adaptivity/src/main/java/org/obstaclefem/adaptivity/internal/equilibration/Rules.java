package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.obstaclefem.core.Quadrature;

/**
 * The two rules of the bound: one for triangles on which all is smooth, and a subdivided one for those with a kink.
 *
 * @param degree that of the displacement, and of the flux
 */
record Rules(int degree, Quadrature plain, Quadrature fine) {
    private static final Map<Integer, Rules> KNOWN = new ConcurrentHashMap<>();

    static Rules of(int degree) {
        return KNOWN.computeIfAbsent(
                degree,
                k -> new Rules(
                        k,
                        Quadrature.ofDegree(k <= 5 ? 2 * k + 4 : 2 * k + 2),
                        Quadrature.ofDegree(Math.max(5, Math.min(14, 2 * k + 2)))
                                .subdivided(k <= 2 ? 4 : 3)));
    }

    /** The hat function of a corner at a point of a rule. */
    static double hat(Quadrature rule, int q, int corner) {
        return corner == 0 ? 1 - rule.s(q) - rule.t(q) : corner == 1 ? rule.s(q) : rule.t(q);
    }
}
