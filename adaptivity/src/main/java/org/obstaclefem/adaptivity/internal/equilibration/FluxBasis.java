package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.mesh.geometry.Lattice;

/**
 * The Raviart–Thomas fields of degree k on the reference triangle, at the points of a rule, in three groups: those with
 * a unit flux through one side and a constant divergence; the curls of the Lagrange functions of degree k + 1; and those
 * without normal flux, one for each Bernstein moment of the divergence but the last.
 *
 * @param s the first component of each field at each point, and likewise t
 * @param bernstein the table of the polynomials that the moments are taken against
 */
record FluxBasis(int streams, int moments, double[][] s, double[][] t, double[] bernstein) {
    private static final Map<Map.Entry<Integer, Quadrature>, FluxBasis> KNOWN = new ConcurrentHashMap<>();

    static FluxBasis of(int degree, Quadrature rule) {
        return KNOWN.computeIfAbsent(Map.entry(degree, rule), key -> tabulate(degree, rule));
    }

    int size() {
        return 3 + streams + moments - 1;
    }

    private static synchronized FluxBasis tabulate(int degree, Quadrature rule) {
        int streams = Lattice.size(degree + 1), moments = Lattice.size(degree), lower = Lattice.size(degree - 1);
        double[][] s = new double[rule.size()][2 + streams + moments],
                t = new double[rule.size()][2 + streams + moments];
        double[] lagrange = Basis.of(Element.lagrange(degree + 1)).table(rule);
        double[] factors = Basis.of(FiniteElement.discontinuous(degree - 1)).table(rule);
        Matrix inverse = rightInverse(degree);
        for (int q = 0; q < rule.size(); q++) {
            for (int side = 0; side < 3; side++) {
                // The vector from the opposite corner
                s[q][side] = rule.s(q) - (side == 2 ? 1 : 0);
                t[q][side] = rule.t(q) - (side == 0 ? 1 : 0);
            }
            for (int i = 0; i < streams; i++) {
                s[q][3 + i] = lagrange[Basis.JET * (q * streams + i) + 2];
                t[q][3 + i] = -lagrange[Basis.JET * (q * streams + i) + 1];
            }
            for (int j = 0; j < 2 * lower; j++) {
                int corner = 1 + j / lower;
                double size = Rules.hat(rule, q, corner) * factors[Basis.JET * (q * lower + j % lower)];
                for (int m = 0; m < moments - 1; m++) {
                    s[q][3 + streams + m] += inverse.get(j, m) * size * (rule.s(q) - (corner == 1 ? 1 : 0));
                    t[q][3 + streams + m] += inverse.get(j, m) * size * (rule.t(q) - (corner == 2 ? 1 : 0));
                }
            }
        }
        return new FluxBasis(
                streams,
                moments,
                s,
                t,
                Basis.of(FiniteElement.discontinuous(degree)).table(rule));
    }

    /** Combines the fields λ_i (x − corner i) p, for i = 1, 2 and p of degree k − 1, so that each has one moment. */
    private static Matrix rightInverse(int degree) {
        int moments = Lattice.size(degree), lower = Lattice.size(degree - 1);
        Quadrature rule = Quadrature.ofDegree(2 * degree);
        double[] tests = Basis.of(FiniteElement.discontinuous(degree)).table(rule);
        double[] factors = Basis.of(FiniteElement.discontinuous(degree - 1)).table(rule);
        DenseMatrix divergence = new DenseMatrix(moments - 1, 2 * lower);
        for (int q = 0; q < rule.size(); q++) {
            for (int j = 0; j < 2 * lower; j++) {
                int corner = 1 + j / lower;
                double size = Rules.hat(rule, q, corner) * factors[Basis.JET * (q * lower + j % lower)];
                for (int m = 0; m < moments - 1; m++) {
                    // By parts, since the field has no normal flux.
                    int at = Basis.JET * (q * moments + m);
                    divergence.add(
                            m,
                            j,
                            -rule.weight(q)
                                    / 2
                                    * size
                                    * ((rule.s(q) - (corner == 1 ? 1 : 0)) * tests[at + 1]
                                            + (rule.t(q) - (corner == 2 ? 1 : 0)) * tests[at + 2]));
                }
            }
        }
        return divergence.solve(Matrices.identity(moments - 1), new DenseMatrix(2 * lower, moments - 1));
    }
}
