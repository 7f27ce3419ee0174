package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.data.Jumps;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.support.Messages;

/**
 * Where the obstacles jump. Clipping a function to them would tear it there, so it is lifted clear of them instead.
 *
 * @param cut the triangles with a jump inside
 * @param rough those, and all that touch a jump
 */
record Roughness(BitSet cut, BitSet rough) {
    /** The lift is this much higher than the samples ask for. */
    private static final double MARGIN = 1.3;

    private static final Quadrature SAMPLES = Quadrature.at(
            Arrays.stream(Lattice.points(12)).map(c -> c + 1e-5 * (1.0 / 3 - c)).toArray());

    static Roughness of(Solution solution, Rules rules) {
        Mesh mesh = solution.mesh();
        BitSet cut = new BitSet();
        BitSet jumping = new BitSet();
        boolean regional = solution.problem().terms().contains(Term.REGIONAL_DATA);
        for (int sign = -1; sign <= 1; sign += 2) {
            Optional<ScalarFunction> general =
                    sign > 0 ? solution.problem().lower() : solution.problem().upper();
            if (general.isPresent() && (regional || !general.get().isConstant())) {
                find(solution, rules, sign, cut, jumping);
            }
        }
        cut.stream().forEach(t -> IntStream.range(0, 3).forEach(i -> jumping.set(mesh.vertex(t, i))));
        BitSet rough = new BitSet();
        for (int side = 0; !jumping.isEmpty() && side < 3 * mesh.triangleCount(); side++) {
            if (jumping.get(mesh.start(side))) {
                rough.set(side / 3);
            }
        }
        return new Roughness(cut, rough);
    }

    /** A vertex is on a jump if its triangles see different values there. */
    private static void find(Solution solution, Rules rules, int sign, BitSet cut, BitSet jumping) {
        Mesh mesh = solution.mesh();
        Cell corners = solution.cell(Quadrature.nodes(1));
        Cell inner = solution.cell(Quadrature.at(Arrays.stream(Lattice.points(2))
                .map(c -> c + 0.03 * (1.0 / 3 - c))
                .toArray()));
        Cell fine = solution.cell(rules.fine());
        double[] seen = new double[mesh.vertexCount()];
        Arrays.fill(seen, Double.NaN);
        double[] values = new double[inner.size()];
        for (int t = 0; t < mesh.triangleCount(); t++) {
            corners.moveTo(t);
            inner.moveTo(t);
            ScalarFunction g =
                    inner.medium().obstacle(sign).orElse(ScalarFunction.constant(-sign * Double.POSITIVE_INFINITY));
            Arrays.setAll(values, q -> inner.value(g, q));
            if (Jumps.find(g, inner, values).length > 0 || hasStrip(g, fine, t)) {
                cut.set(t);
            }
            for (int i = 0; i < 3; i++) {
                int v = mesh.vertex(t, i);
                double value = Jumps.fromInside(g, corners, i);
                double slope = Math.abs(values[i] - value);
                if (!Double.isNaN(seen[v])
                        && value != seen[v]
                        && !(Math.abs(value - seen[v])
                                <= (Double.isFinite(slope) ? 1e-3 * slope : 0)
                                        + 1e-10 * Math.min(Math.abs(value), Math.abs(seen[v]))
                                        + 1e-14)) {
                    jumping.set(v);
                }
                seen[v] = value;
            }
        }
    }

    /** A strip can pass between a few points, and still hold some of those at which the bound is integrated. */
    private static boolean hasStrip(ScalarFunction g, Cell fine, int t) {
        if (Jumps.isSmooth(g, fine.mesh(), t, t + 1)) {
            return false;
        }
        fine.moveTo(t);
        return Jumps.isAmongPoints(g, fine);
    }

    /** Raises the function's linear lift until it clears the obstacles on the rough triangles. */
    void clear(Solution solution, Conforming function) {
        Mesh mesh = solution.mesh();
        Cell cell = solution.cell(SAMPLES);
        Conforming.Local sampler = function.new Local(cell);
        for (int sign = 1; sign >= -1 && !rough.isEmpty(); sign -= 2) {
            double[] needed = new double[mesh.vertexCount()];
            for (int t : rough.stream().toArray()) {
                cell.moveTo(t);
                double height = MARGIN * depth(cell, sampler, sign, function.held);
                IntStream.range(0, 3)
                        .map(i -> mesh.vertex(t, i))
                        .filter(v -> !function.held.get(v))
                        .forEach(v -> needed[v] = Math.max(needed[v], height));
            }
            for (int v = 0; v < needed.length; v++) {
                function.lift[v] += sign * needed[v];
            }
        }
        for (int t : rough.stream().toArray()) {
            cell.moveTo(t);
            if (depth(cell, sampler, 1, new BitSet()) > 0) {
                throw squeezed(cell);
            }
        }
    }

    /** The lift at the free corners that clears the samples. */
    private static double depth(Cell cell, Conforming.Local sampler, int sign, BitSet held) {
        ScalarFunction g = cell.medium().obstacle(sign).orElse(null);
        Shape u = new Shape();
        double worst = 0;
        for (int q = 0; g != null && q < cell.size(); q++) {
            double depth = sign * (cell.value(g, q) - sampler.at(q, u).value()) - 1e-13 * Math.abs(u.value());
            double free = 0;
            for (int i = 0; i < 3; i++) {
                free += held.get(cell.mesh().vertex(cell.triangle(), i)) ? 0 : Rules.hat(cell.rule(), q, i);
            }
            if (depth > 0 && free == 0) {
                throw squeezed(cell);
            }
            worst = depth > 0 ? Math.max(worst, depth / free) : worst;
        }
        return worst;
    }

    private static SolveException squeezed(Cell cell) {
        return new SolveException(
                "the estimator 'guaranteed' finds no continuous function that clears the obstacle's jump near "
                        + Messages.point(cell.x(0), cell.y(0)) + "; refine the mesh there");
    }
}
