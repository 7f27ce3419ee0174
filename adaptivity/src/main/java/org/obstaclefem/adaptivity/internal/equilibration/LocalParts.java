package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Jumps;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.SmallLu;

/** Integrates the parts of the bound on one triangle after another. For one thread. */
final class LocalParts {
    /** The places of the squares of the four parts, of E(v), and of the squared norm of κ^½∇u_h. */
    static final int MIDPOINT = 0, FLUX = 1, COMPLEMENTARITY = 2, OSCILLATION = 3, ENERGY = 4, NORM = 5, COUNT = 6;

    /** Where κ jumps inside a triangle, the rule may give either side this much too little weight. */
    private static final double MISCOUNTED = 1.5;

    private final Ingredients in;
    private final TriangleFlux flux;
    private final double[] corners;
    private final TriangleMap map, straight;
    private final int moments;
    private final double[] coefficients, divergence, mass;
    private final Shape difference = new Shape();

    LocalParts(Ingredients in, double[] correction, double[] corners) {
        this.in = in;
        this.corners = corners;
        flux = new TriangleFlux(in, correction);
        map = new TriangleMap(in.mesh(), in.solution().geometryOrder());
        straight = new TriangleMap(in.mesh(), 1);
        Quadrature rule = in.rules().plain();
        FluxBasis basis = FluxBasis.of(in.rules().degree(), rule);
        moments = basis.moments();
        coefficients = new double[basis.size()];
        divergence = new double[moments];
        mass = new double[moments * moments];
        for (int q = 0; q < rule.size(); q++) {
            for (int k = 0; k < mass.length; k++) {
                mass[k] += rule.weight(q)
                        / 2
                        * basis.bernstein()[Basis.JET * (q * moments + k / moments)]
                        * basis.bernstein()[Basis.JET * (q * moments + k % moments)];
            }
        }
        SmallLu.factor(mass, moments);
    }

    void integrate(int t, double[] parts) {
        Arrays.fill(parts, 0);
        for (int i = 0; i < flux.outer; i++) {
            coefficients[i] = corners[3 * t * flux.outer + i]
                    + corners[(3 * t + 1) * flux.outer + i]
                    + corners[(3 * t + 2) * flux.outer + i];
        }
        Cell cell = flux.complete(t, coefficients, divergence);
        SmallLu.solve(mass, moments, divergence, 0);
        FluxBasis basis = flux.basis(cell);
        Points points = flux.points();
        map.moveTo(t);
        double shift = in.shifts()[in.part(t)];
        double softest = Double.POSITIVE_INFINITY;
        double unbalanced = 0;
        for (int q = 0; q < cell.size(); q++) {
            map.evaluate(cell.rule().s(q), cell.rule().t(q));
            double s = SmallLu.dot(basis.s()[q], 0, coefficients, 0, coefficients.length) / map.determinant();
            double r = SmallLu.dot(basis.t()[q], 0, coefficients, 0, coefficients.length) / map.determinant();
            double sx = map.xs() * s + map.xt() * r, sy = map.ys() * s + map.yt() * r;
            double xx = cell.coefficient(q, 0, 0), xy = cell.coefficient(q, 0, 1), yy = cell.coefficient(q, 1, 1);
            double determinant = xx * yy - xy * xy;
            // κ⁻¹σ
            double px = (yy * sx - xy * sy) / determinant, py = (xx * sy - xy * sx) / determinant;
            softest = Math.min(softest, determinant / ((xx + yy) / 2 + Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy)));
            Shape u = points.u[q], v = points.v[q];
            double w = cell.weight(q);
            parts[MIDPOINT] += w * squared(cell, q, (px + v.dx()) / 2 - u.dx(), (py + v.dy()) / 2 - u.dy());
            parts[FLUX] += w * squared(cell, q, (px - v.dx()) / 2, (py - v.dy()) / 2);
            parts[COMPLEMENTARITY] +=
                    w * (Math.abs(points.mu[q]) * points.gap[q] + cell.reaction(q) * shift * shift / 2);
            parts[ENERGY] += w * (cell.weak(q, v, v) / 2 - cell.load(q) * v.value());
            parts[NORM] += w * cell.diffusion(q, u, u);
            double left = 0;
            for (int m = 0; m < moments; m++) {
                left += divergence[m] * basis.bernstein()[Basis.JET * (q * moments + m)];
            }
            left = left / map.determinant() + points.source[q];
            unbalanced += w * left * left;
        }
        double oscillation = Math.sqrt(unbalanced) * cell.h() / Math.PI;
        for (int side = 3 * t; side < 3 * t + 3; side++) {
            SideFlux given = SideFlux.of(in, side).orElse(null);
            if (given != null) {
                // The trace inequality on a triangle, with Poincaré's for the norm in the triangle.
                oscillation += unmatched(given, side % 3)
                        * cell.h()
                        * Math.sqrt(Arrays.stream(given.speeds()).max().orElseThrow() / cell.measure() * (1 + Math.PI))
                        / Math.PI;
                parts[ENERGY] += given.energy();
                parts[COMPLEMENTARITY] += given.transfer() * shift * shift / 2;
            }
        }
        parts[OSCILLATION] = oscillation * oscillation / softest * (cell.isStraight() ? 1 : distortion(t));
        if (!cell.isUniform() && in.admissible().kinked.get(t) && coefficientJumps(cell)) {
            parts[MIDPOINT] *= MISCOUNTED;
            parts[FLUX] *= MISCOUNTED;
        }
    }

    private static boolean coefficientJumps(Cell cell) {
        return cell.medium().coefficient().stream()
                .anyMatch(kappa -> !kappa.isConstant() && Jumps.isAmongPoints(kappa, cell));
    }

    private double squared(Cell cell, int q, double dx, double dy) {
        return cell.diffusion(q, difference.set(0, dx, dy, 0), difference);
    }

    /** The L² norm of what the flux through a side leaves of the given one. */
    private double unmatched(SideFlux given, int side) {
        int degree = in.rules().degree() + 1;
        double sum = 0;
        for (int q = 0; q < given.along().length; q++) {
            double w = given.along()[q];
            double through = coefficients[side];
            for (int i = 1; i < degree; i++) {
                through += coefficients[5 + side * (degree - 1) + i] * lagrangeSlope(degree, i, w);
            }
            sum += given.weights()[q] * Math.pow(given.values()[q] - through / given.speeds()[q], 2);
        }
        return Math.sqrt(sum);
    }

    private static double lagrangeSlope(int degree, int node, double w) {
        double value = 1, slope = 0;
        for (int j = 0; j <= degree; j++) {
            if (j != node) {
                slope = (slope * (degree * w - j) + value * degree) / (node - j);
                value *= (degree * w - j) / (node - j);
            }
        }
        return slope;
    }

    /** By how much the squares of the two inequalities' constants may grow when the straight triangle is bent. */
    private double distortion(int t) {
        straight.moveTo(t);
        double area = straight.determinant();
        double least = Double.POSITIVE_INFINITY, greatest = 0, stretch = 0;
        Quadrature nodes = Quadrature.nodes(8);
        for (int q = 0; q < nodes.size(); q++) {
            map.evaluate(nodes.s(q), nodes.t(q));
            double a = (map.xs() * straight.yt() - map.xt() * straight.ys()) / area,
                    b = (map.xt() * straight.xs() - map.xs() * straight.xt()) / area;
            double c = (map.ys() * straight.yt() - map.yt() * straight.ys()) / area,
                    d = (map.yt() * straight.xs() - map.ys() * straight.xt()) / area;
            stretch = Math.max(stretch, (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2);
            least = Math.min(least, map.determinant());
            greatest = Math.max(greatest, map.determinant());
        }
        return stretch * stretch * greatest / least;
    }
}
