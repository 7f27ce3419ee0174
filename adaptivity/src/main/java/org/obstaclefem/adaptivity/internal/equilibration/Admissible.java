package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Jumps;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Partial;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.BoxTree;
import org.obstaclefem.support.Parallel;

/**
 * The function v of the bound, which has the boundary values and lies between the obstacles: the conforming function
 * clipped to them and, where μ presses all around a vertex, drawn onto the obstacle by that vertex's hat function.
 */
final class Admissible {
    /** The weight of ‖∇(v − u_h)‖² against ∫ μ (v − g), in choosing whether to draw. */
    private static final double DRAWING = 0.5;

    /** The triangles on which the integrands have a kink, or the data a feature. */
    final BitSet kinked;

    private final Solution solution;
    private final Mesh mesh;
    private final Conforming conforming;

    /** 1 for a vertex that is drawn onto the lower obstacle, −1 onto the upper, else 0. */
    private final byte[] drawn;

    Admissible(
            Solution solution,
            Map<Integer, BoundaryCondition> conditions,
            Rules rules,
            Roughness roughness,
            Pressure pressure) {
        this.solution = solution;
        mesh = solution.mesh();
        conforming = new Conforming(solution, conditions);
        roughness.clear(solution, conforming);
        drawn = new byte[mesh.vertexCount()];
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            drawn[mesh.start(side)] = (byte) pressure.sign(side / 3);
        }
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            int v = mesh.start(side);
            drawn[v] = drawn[v] != pressure.sign(side / 3) || roughness.rough().get(side / 3) || conforming.held.get(v)
                    ? 0
                    : drawn[v];
        }
        if (cost(rules, pressure, false) <= cost(rules, pressure, true)) {
            Arrays.fill(drawn, (byte) 0);
        }
        boolean[] flags = new boolean[mesh.triangleCount()];
        Parallel.ranges(flags.length, Patches.SIZE, (from, to) -> {
            On on = new On(solution.cell(rules.plain()), true);
            for (int t = from; t < to; t++) {
                flags[t] = roughness.rough().get(t) || on.hasKink(t);
            }
        });
        kinked = (BitSet) conforming.bordering.clone();
        IntStream.range(0, flags.length).filter(t -> flags[t]).forEach(kinked::set);
    }

    /** About what v adds to the squared bound where μ presses. */
    private double cost(Rules rules, Pressure pressure, boolean draws) {
        return Parallel.sum(mesh.triangleCount(), Patches.SIZE, (from, to) -> {
            Cell cell = solution.cell(rules.plain());
            On on = new On(cell, draws);
            Field.Sampler u = solution.displacement().on(cell);
            double[] table = pressure.basis.table(cell.rule());
            Shape v = new Shape();
            double sum = 0;
            for (int t = from; t < to; t++) {
                if (pressure.sign(t) == 0) {
                    continue;
                }
                cell.moveTo(t);
                for (int q = 0; q < cell.size(); q++) {
                    on.at(q, v);
                    Shape own = u.at(q);
                    v.set(0, v.dx() - own.dx(), v.dy() - own.dy(), 0);
                    sum += cell.weight(q)
                            * (DRAWING * cell.diffusion(q, v, v)
                                    + Math.abs(pressure.at(t, table, q)) * on.gap(pressure.sign(t)));
                }
            }
            return sum;
        });
    }

    /** v at a cell's points. For one thread. */
    final class On {
        private final Cell cell;
        private final boolean draws;
        private final Conforming.Local base;
        private final Map<ScalarFunction, Partial[]> slopes = new HashMap<>();
        private final double[] jet = new double[Basis.JET];
        private final Shape hats = new Shape(), scratch = new Shape();
        private double lower, upper, value;

        On(Cell cell, boolean draws) {
            this.cell = cell;
            this.draws = draws;
            base = conforming.new Local(cell);
        }

        /** From the obstacle with this sign, at the last point. */
        double gap(int sign) {
            return Math.max(0, sign > 0 ? value - lower : upper - value);
        }

        Shape at(int q, Shape v) {
            base.at(q, v);
            sampleObstacles(q);
            if (v.value() < lower || v.value() > upper) {
                obstacle(v.value() < lower ? 1 : -1, q, v);
            }
            int t = cell.triangle();
            int sign = draws
                    ? Integer.signum(drawn[mesh.vertex(t, 0)] + drawn[mesh.vertex(t, 1)] + drawn[mesh.vertex(t, 2)])
                    : 0;
            if (sign != 0) {
                double first = sign * drawn[mesh.vertex(t, 0)];
                jet[1] = sign * drawn[mesh.vertex(t, 1)] - first;
                jet[2] = sign * drawn[mesh.vertex(t, 2)] - first;
                jet[0] = first + cell.rule().s(q) * jet[1] + cell.rule().t(q) * jet[2];
                Shape share = cell.map(q, jet, 0, hats);
                Shape g = obstacle(sign, q, scratch);
                double distance = g.value() - v.value();
                v.set(
                        v.value() + share.value() * distance,
                        v.dx() + share.value() * (g.dx() - v.dx()) + share.dx() * distance,
                        v.dy() + share.value() * (g.dy() - v.dy()) + share.dy() * distance,
                        0);
            }
            value = v.value();
            return v;
        }

        private void sampleObstacles(int q) {
            Medium medium = cell.medium();
            lower = medium.lower().isPresent() ? cell.value(medium.lower().get(), q) : Double.NEGATIVE_INFINITY;
            upper = medium.upper().isPresent() ? cell.value(medium.upper().get(), q) : Double.POSITIVE_INFINITY;
        }

        private Shape obstacle(int sign, int q, Shape out) {
            Partial[] slope =
                    slopes.computeIfAbsent(cell.medium().obstacle(sign).orElseThrow(), f -> new Partial[] {
                        Partial.first(f, ScalarFunction.Axis.X), Partial.first(f, ScalarFunction.Axis.Y)
                    });
            return out.set(
                    sign > 0 ? lower : upper,
                    slope[0].at(cell.x(q), cell.y(q), cell.width()),
                    slope[1].at(cell.x(q), cell.y(q), cell.width()),
                    0);
        }

        /** Whether the clipping may begin inside the triangle, or a datum is not known to be smooth there. */
        private boolean hasKink(int t) {
            cell.moveTo(t);
            double least = Double.POSITIVE_INFINITY, greatest = Double.NEGATIVE_INFINITY;
            for (int q = 0; q < cell.size(); q++) {
                double own = base.at(q, scratch).value();
                sampleObstacles(q);
                double gap = Math.min(own - lower, upper - own);
                least = Math.min(least, gap);
                greatest = Math.max(greatest, gap);
            }
            boolean near = least < 0.5 * (greatest - least);
            boolean wholly =
                    Math.abs(drawn[mesh.vertex(t, 0)] + drawn[mesh.vertex(t, 1)] + drawn[mesh.vertex(t, 2)]) == 3;
            if (near && !wholly && greatest > -0.5 * (greatest - least)) {
                return true;
            }
            Medium medium = cell.medium();
            return isRough(medium.load(), t)
                    || medium.coefficient().stream().anyMatch(kappa -> isRough(kappa, t))
                    || (medium.reaction().isPresent()
                            && isRough(medium.reaction().get(), t))
                    || ((near || wholly)
                            && Stream.of(medium.lower(), medium.upper())
                                    .flatMap(Optional::stream)
                                    .anyMatch(g -> isRough(g, t)));
        }

        private boolean isRough(ScalarFunction f, int t) {
            if (f.isConstant()) {
                return false;
            }
            double[] box = BoxTree.bound(mesh, t, t + 1);
            return f.bounds(box[0], box[1], box[2], box[3])
                    .map(bounds -> !bounds.smooth())
                    .orElseGet(() -> Jumps.isAmongPoints(f, cell));
        }
    }
}
