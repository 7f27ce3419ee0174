package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.IntList;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.support.SmallLu;

/**
 * The patch problems. The triangles around a vertex form a closed fan, or open ones between sides with a condition.
 * Going round, each triangle's outflow gives the flux through the next spoke; what is left to choose is a stream function
 * on the spokes, which vanishes on the rim.
 */
final class Fans {
    /** Of the fluxes in a fan: more than this cannot be left over by rounding. */
    private static final double LEAK = 1e-3;

    /** The triangles in one piece of the bound's parallel work. */
    static final int PIECE = 512;

    private final Mesh mesh;
    private final Map<Integer, SideFlux> fluxes;
    private final int degree, outer;
    private final BitSet conditioned = new BitSet();

    /** What each triangle has condensed. */
    private final double[][] condensed;

    /** For each corner of each triangle, that patch's coefficients on the triangle's sides. */
    private final double[] sums;

    private Fans(Ingredients in, Map<Integer, SideFlux> fluxes, Moments moments) {
        this.fluxes = fluxes;
        mesh = in.mesh();
        degree = in.rules().degree;
        outer = FluxBasis.of(degree).outer;
        in.conditions().keySet().forEach(conditioned::set);
        condensed = new double[mesh.triangleCount()][];
        Parallel.ranges(mesh.triangleCount(), PIECE, (from, to) -> {
            TriangleFlux flux = new TriangleFlux(in, moments);
            for (int t = from; t < to; t++) {
                condensed[t] = flux.condense(t);
            }
        });
        sums = new double[Math.multiplyExact(3 * outer, mesh.triangleCount())];
    }

    /** For each corner of each triangle, that patch's coefficients on the triangle's sides. */
    static double[] solve(Ingredients in, Map<Integer, SideFlux> fluxes, Moments moments) {
        Fans fans = new Fans(in, fluxes, moments);
        Parallel.ranges(3 * in.mesh().triangleCount(), 3 * PIECE, (from, to) -> {
            for (int side = from; side < to; side++) {
                fans.fanFrom(side).ifPresent(fans::solve);
            }
        });
        return fans.sums;
    }

    private static int previous(int side) {
        return side - side % 3 + (side + 2) % 3;
    }

    /** The sides that start at the vertex, counterclockwise, if this is the first of its fan. */
    private Optional<int[]> fanFrom(int first) {
        boolean open = conditioned.get(first);
        IntList sides = new IntList();
        for (int side = first; ; side = mesh.twin(previous(side))) {
            if (!open && side < first) {
                return Optional.empty();
            }
            sides.add(side);
            if (conditioned.get(previous(side))) {
                return open ? Optional.of(sides.toArray()) : Optional.empty();
            }
            if (mesh.twin(previous(side)) == first) {
                return Optional.of(sides.toArray());
            }
        }
    }

    private void solve(int[] sides) {
        int count = sides.length;
        boolean open = conditioned.get(sides[0]);
        Optional<SideFlux> entering = Optional.ofNullable(open ? fluxes.get(sides[0]) : null);
        Optional<SideFlux> leaving = Optional.ofNullable(open ? fluxes.get(previous(sides[count - 1])) : null);
        // Each triangle's coefficients as a known part plus, where the place is not negative, an unknown.
        double[][] known = new double[count][outer];
        int[][] places = new int[count][outer];
        spreadOutflow(sides, entering, leaving, open, known);
        int size = entering.isPresent() || leaving.isPresent() ? 0 : 1;
        int centre = size - 1;
        int[] spokes = new int[count + 1];
        Arrays.fill(spokes, -1);
        for (int j = entering.isPresent() ? 1 : 0; j < count || (j == count && open && leaving.isEmpty()); j++) {
            spokes[j] = size;
            size += degree;
        }
        spokes[count] = open ? spokes[count] : spokes[0];
        for (int j = 0; j < count; j++) {
            int a = sides[j] % 3, back = (a + 2) % 3;
            Arrays.fill(places[j], -1);
            places[j][3 + a] = centre;
            for (int i = 0; i < degree; i++) {
                places[j][6 + a * degree + i] = spokes[j] < 0 ? -1 : spokes[j] + i;
                places[j][6 + back * degree + i] = spokes[j + 1] < 0 ? -1 : spokes[j + 1] + degree - 1 - i;
            }
        }
        entering.ifPresent(flux -> prescribe(flux, 0, known[0], sides[0] % 3));
        leaving.ifPresent(flux -> prescribe(flux, 1, known[count - 1], (sides[count - 1] + 2) % 3));
        double[] x = minimize(sides, known, places, size);
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < outer; i++) {
                sums[sides[j] * outer + i] = known[j][i] + (places[j][i] < 0 ? 0 : x[places[j][i]]);
            }
        }
    }

    private void spreadOutflow(
            int[] sides, Optional<SideFlux> entering, Optional<SideFlux> leaving, boolean open, double[][] known) {
        double[] outflows = new double[sides.length];
        Arrays.setAll(outflows, j -> condensed[sides[j] / 3][(outer + 3) * outer + sides[j] % 3]);
        double total = Arrays.stream(outflows).sum();
        double last = leaving.map(flux -> flux.through(1, 1)).orElse(0.0);
        double out = entering.map(flux -> flux.through(0, 1)).orElse(leaving.isPresent() ? total - last : 0);
        // A side with a boundary value takes whatever is left over. Otherwise that is rounding, and is spread.
        boolean drained = open && (entering.isEmpty() || leaving.isEmpty());
        double left = drained ? 0 : total - out - last;
        if (open
                && Math.abs(left)
                        > LEAK * Arrays.stream(outflows).map(Math::abs).sum()
                && isPinched(sides[0])) {
            throw GuaranteedEstimator.refusal("a mesh whose parts meet in a single vertex, as at "
                    + Messages.point(mesh.x(mesh.start(sides[0])), mesh.y(mesh.start(sides[0]))));
        }
        for (int j = 0; j < sides.length; j++) {
            known[j][sides[j] % 3] = out;
            out -= outflows[j] - left / sides.length;
            known[j][(sides[j] + 2) % 3] = -out;
        }
    }

    private boolean isPinched(int first) {
        return conditioned.stream().anyMatch(side -> side != first && mesh.start(side) == mesh.start(first));
    }

    /** Along a side, the stream function gathers by how much the flux differs from its mean. */
    private void prescribe(SideFlux flux, int end, double[] coefficients, int side) {
        for (int i = 0; i < degree; i++) {
            double along = (i + 1.0) / (degree + 1);
            coefficients[6 + side * degree + i] = flux.through(end, along) - along * flux.through(end, 1);
        }
    }

    private double[] minimize(int[] sides, double[][] known, int[][] places, int size) {
        double[] matrix = new double[size * size];
        double[] right = new double[size];
        for (int j = 0; j < sides.length; j++) {
            double[] own = condensed[sides[j] / 3];
            for (int i = 0; i < outer; i++) {
                int row = places[j][i];
                for (int l = 0; row >= 0 && l < outer; l++) {
                    double value = own[i * outer + l];
                    right[row] -= value * known[j][l];
                    if (places[j][l] >= 0) {
                        matrix[row * size + places[j][l]] += value;
                    }
                }
                if (row >= 0) {
                    right[row] += own[(outer + sides[j] % 3) * outer + i];
                }
            }
        }
        // Any stream function keeps the bound, so one that cannot be found is left at zero.
        if (!SmallLu.factor(matrix, size)) {
            return new double[size];
        }
        SmallLu.solve(matrix, size, right, 0);
        return right;
    }
}
