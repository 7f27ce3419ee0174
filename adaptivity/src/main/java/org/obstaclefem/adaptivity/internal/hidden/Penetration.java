package org.obstaclefem.adaptivity.internal.hidden;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.internal.resolution.Tolerances;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.support.Parallel;

/** The range of u_h, and the greatest depth by which it passes an obstacle at the points of a fixed pattern. */
public record Penetration(double least, double greatest, double depth, double x, double y) {
    private static final Penetration NONE =
            new Penetration(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0, 0);

    private static final Quadrature INNER = Quadrature.ofDegree(2);

    /** A run that is not clear of the obstacles is tried again in parts of this length. */
    private static final int PART = 64;

    public static Penetration of(Solution solution) {
        Mesh mesh = solution.mesh();
        int degree = solution.displacement().degree();
        // The pattern stays inside, since an obstacle may jump on a side, or be singular at a corner.
        Quadrature pattern = Quadrature.at(Arrays.stream(Lattice.points(degree + 1))
                .map(c -> c + Tolerances.INSIDE * (1.0 / 3 - c))
                .toArray());
        Penetration[] parts = new Penetration[Parallel.pieces(mesh.triangleCount(), Patches.SIZE)];
        Parallel.ranges(
                mesh.triangleCount(),
                Patches.SIZE,
                (from, to) -> parts[from / Patches.SIZE] =
                        far(solution, from, to).orElseGet(() -> sampled(solution, pattern, from, to)));
        Penetration all = Arrays.stream(parts).reduce(NONE, Penetration::with);
        for (Map.Entry<Integer, BoundaryCondition> entry :
                solution.problem().conditions(mesh).entrySet()) {
            if (entry.getValue().hasObstacle()) {
                Cell cell = solution.cell(entry.getValue().rule(entry.getKey(), degree));
                cell.moveTo(entry.getKey() / 3);
                all = all.deepened(cell, solution.displacement().on(cell), entry.getValue()::obstacle);
            }
        }
        return all;
    }

    /** For a run of triangles that bounds alone keep clear of the obstacles. */
    private static Optional<Penetration> far(Solution solution, int from, int to) {
        if (solution.problem().terms().contains(Term.REGIONAL_DATA)) {
            return Optional.empty();
        }
        return solution.displacement()
                .range(from, to)
                .filter(u -> isClear(u, 1, solution.problem().lower(), solution.mesh(), from, to)
                        && isClear(u, -1, solution.problem().upper(), solution.mesh(), from, to))
                .map(u -> new Penetration(u.low(), u.high(), 0, 0, 0));
    }

    private static boolean isClear(Bounds u, int sign, Optional<ScalarFunction> obstacle, Mesh mesh, int from, int to) {
        if (obstacle.isEmpty()) {
            return true;
        }
        double[] box = mesh.bounds(from, to);
        return obstacle.get()
                .bounds(box[0], box[1], box[2], box[3])
                .filter(g -> HiddenFeatures.isClear(u, sign, g))
                .isPresent();
    }

    private static Penetration sampled(Solution solution, Quadrature pattern, int from, int to) {
        Cell cell = solution.cell(pattern);
        Cell inner = solution.cell(INNER);
        Field.Sampler u = solution.displacement().on(cell);
        Field.Sampler innerU = solution.displacement().on(inner);
        Penetration found = NONE;
        double least = found.least, greatest = found.greatest;
        for (int t = from; t < to; t++) {
            Penetration clear = (t - from) % PART == 0
                    ? far(solution, t, Math.min(to, t + PART)).orElse(null)
                    : null;
            if (clear != null) {
                least = Math.min(least, clear.least);
                greatest = Math.max(greatest, clear.greatest);
                t += PART - 1;
                continue;
            }
            cell.moveTo(t);
            for (int q = 0; q < cell.size(); q++) {
                double value = u.value(q);
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
            // Along a curve, the side that stands for it strays into the data of the other side.
            boolean curved = solution.mesh().isCurved(3 * t)
                    || solution.mesh().isCurved(3 * t + 1)
                    || solution.mesh().isCurved(3 * t + 2);
            if (curved) {
                inner.moveTo(t);
            }
            found = found.deepened(curved ? inner : cell, curved ? innerU : u, cell.medium()::obstacle);
        }
        return new Penetration(least, greatest, found.depth, found.x, found.y);
    }

    private Penetration deepened(Cell cell, Field.Sampler u, IntFunction<Optional<ScalarFunction>> obstacles) {
        Penetration deepest = this;
        for (int sign = -1; sign <= 1; sign += 2) {
            ScalarFunction g = obstacles.apply(sign).orElse(null);
            for (int q = 0; g != null && q < cell.size(); q++) {
                double passed = sign * (cell.value(g, q) - u.value(q));
                deepest = passed > deepest.depth
                        ? new Penetration(least, greatest, passed, cell.x(q), cell.y(q))
                        : deepest;
            }
        }
        return deepest;
    }

    private Penetration with(Penetration other) {
        Penetration deeper = other.depth > depth ? other : this;
        return new Penetration(
                Math.min(least, other.least), Math.max(greatest, other.greatest), deeper.depth, deeper.x, deeper.y);
    }
}
