package org.obstaclefem.report.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.obstaclefem.core.space.Samples;
import org.obstaclefem.report.internal.sampling.Points;

/** The point of a grid that cross-sections should pass through: the middle of the patch that carries most force. */
final class Focus {
    private final int columns;
    private final double[] weights;

    private Focus(int columns, double[] weights) {
        this.columns = columns;
        this.weights = weights;
    }

    /** Without any force, it is the middle of the domain. */
    static int of(Points.Grid grid, Samples samples) {
        boolean touches = Arrays.stream(samples.lambda()).anyMatch(lambda -> Math.abs(lambda) > 0);
        Focus focus = new Focus(
                grid.columns(),
                touches
                        ? samples.lambda()
                        : Arrays.stream(samples.u())
                                .map(u -> Double.isNaN(u) ? 0 : 1)
                                .toArray());
        return focus.patches().stream()
                .max(Comparator.comparingDouble(patch -> Math.abs(focus.total(patch))))
                .map(focus::middle)
                .orElse(0);
    }

    /** The connected sets of points whose weights have one sign. */
    private List<List<Integer>> patches() {
        List<List<Integer>> patches = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int seed = 0; seed < weights.length; seed++) {
            if (!seen.get(seed) && Math.abs(weights[seed]) > 0) {
                seen.set(seed);
                List<Integer> patch = new ArrayList<>(List.of(seed));
                for (int k = 0; k < patch.size(); k++) {
                    int at = patch.get(k);
                    for (int next : new int[] {at - 1, at + 1, at - columns, at + columns}) {
                        boolean adjacent =
                                next >= 0 && next < weights.length && Math.abs(next % columns - at % columns) <= 1;
                        if (adjacent && !seen.get(next) && Math.signum(weights[next]) == Math.signum(weights[seed])) {
                            seen.set(next);
                            patch.add(next);
                        }
                    }
                }
                patches.add(patch);
            }
        }
        return patches;
    }

    private double total(List<Integer> patch) {
        return patch.stream().mapToDouble(at -> weights[at]).sum();
    }

    /** The patch's point that is nearest to its centre, which a ring does not hold. */
    private int middle(List<Integer> patch) {
        double column = patch.stream().mapToInt(at -> at % columns).average().orElseThrow();
        double row = patch.stream().mapToInt(this::row).average().orElseThrow();
        return Collections.min(
                patch, Comparator.comparingDouble(at -> Math.abs(at % columns - column) + Math.abs(row(at) - row)));
    }

    private int row(int point) {
        return point / columns;
    }
}
