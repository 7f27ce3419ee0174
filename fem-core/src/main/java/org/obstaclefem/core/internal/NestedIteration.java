package org.obstaclefem.core.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Lattice;

/** Solves on a mesh by way of the meshes that it was refined from. */
public final class NestedIteration {
    private static final double[] PARENT_NODES = Lattice.points(2);

    private NestedIteration() {}

    public static Solution solve(Mesh mesh, SolveOptions options, Function<Mesh, Discretization> method) {
        long begun = System.nanoTime();
        Optional<Solution> coarse = mesh.ancestry()
                .filter(a -> options.solver().startsFromCoarserMesh())
                .flatMap(a -> coarse(a.parent(), options, method));
        long assembling = System.nanoTime();
        Discretization discretization = method.apply(mesh);
        long assembled = System.nanoTime();
        Equations equations = discretization.equations();
        coarse.ifPresent(start -> interpolate(start, equations));

        int iterations = new IteratedSystem(discretization, coarse.isPresent(), options).solve();
        Discretization.Fields fields = discretization.fields();
        double assemble = (assembled - assembling) / 1e9;
        Solution.Effort effort = new Solution.Effort(
                equations.space.dimension(),
                discretization.multiplierDofs(),
                iterations,
                assemble,
                (System.nanoTime() - begun) / 1e9 - assemble);
        return new Solution(
                equations.problem,
                mesh,
                equations.problem.geometryOrder(equations.space.element.degree()),
                discretization.rule(),
                fields.displacement(),
                fields.multiplier(),
                effort);
    }

    private static Optional<Solution> coarse(Mesh parent, SolveOptions options, Function<Mesh, Discretization> method) {
        Optional<Solution> given = options.start().filter(start -> start.mesh().equals(parent));
        try {
            return given.or(() -> Optional.of(solve(parent, options.withWarnings(warning -> {}), method)));
        } catch (InputException | SolveException e) {
            // A coarse mesh can fail where the fine one does not; a real fault will show again on the fine one.
            return Optional.empty();
        }
    }

    private static void interpolate(Solution coarse, Equations equations) {
        Space space = equations.space;
        Ancestry ancestry = space.mesh.ancestry().orElseThrow();
        int nodes = Math.min(space.local, Lattice.size(space.element.degree()));
        boolean[] done = equations.fixed.clone();
        Map<Integer, Quadrature> placed = new ConcurrentHashMap<>();
        equations.patches.forEach((from, to) -> {
            Cell[] cells = new Cell[216];
            Field.Sampler[] samplers = new Field.Sampler[216];
            for (int t = from; t < to; t++) {
                int placement = -1;
                for (int i = 0; i < nodes; i++) {
                    int unknown = space.unknown(t, i);
                    if (done[unknown]) {
                        continue;
                    }
                    if (placement < 0) {
                        placement = ancestry.node(t, 0) + 6 * ancestry.node(t, 1) + 36 * ancestry.node(t, 2);
                        if (cells[placement] == null) {
                            cells[placement] = coarse.cell(placed.computeIfAbsent(
                                    placement, p -> nodesInParent(space.element.degree(), p % 6, p / 6 % 6, p / 36)));
                            samplers[placement] = coarse.displacement().on(cells[placement]);
                        }
                        cells[placement].moveTo(ancestry.triangle(t));
                    }
                    equations.u[unknown] = samplers[placement].value(i);
                    done[unknown] = true;
                }
            }
        });
    }

    private static Quadrature nodesInParent(int degree, int a, int b, int c) {
        double[] child = Lattice.points(degree);
        double[] points = new double[child.length];
        Arrays.setAll(points, i -> {
            double s = child[i - i % 2];
            double t = child[i - i % 2 + 1];
            return (1 - s - t) * PARENT_NODES[2 * a + i % 2]
                    + s * PARENT_NODES[2 * b + i % 2]
                    + t * PARENT_NODES[2 * c + i % 2];
        });
        return Quadrature.at(points);
    }
}
