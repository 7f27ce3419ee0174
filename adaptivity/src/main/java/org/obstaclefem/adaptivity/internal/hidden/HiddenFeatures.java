package org.obstaclefem.adaptivity.internal.hidden;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;

/** Finds the parts of the data that a method's points have missed. Bounds rule out whole runs of triangles first. */
public final class HiddenFeatures {
    /** The runs of triangles on which smooth data are ruled out at once shrink by this factor. */
    private static final int FAN = 8;

    /** On so few triangles, sampling a smooth obstacle costs less than bounding it on their parts. */
    private static final int SHORT = 32;

    /** A gap below this share of a rough obstacle's relief may be contact. */
    private static final double TOUCHING = 1e-3;

    private final Solution solution;
    private final Mesh mesh;
    private final IntFunction<Medium> media;
    private final Inspection inspection;

    /** The lower and the upper obstacles of the run. */
    private final List<Set<ScalarFunction>> obstacles = List.of(new HashSet<>(), new HashSet<>());

    private HiddenFeatures(Solution solution, Quadrature rule, IntToDoubleFunction known) {
        this.solution = solution;
        inspection = new Inspection(solution, rule, known);
        mesh = solution.mesh();
        media = solution.problem().media(mesh);
    }

    /** Those whose energy may exceed what is known of their triangle's squared error, given over its κ. */
    public static List<Feature> of(Solution solution, IntToDoubleFunction known) {
        return of(solution, solution.rule(), known);
    }

    /** The same for what lies between the points of another rule. */
    public static List<Feature> of(Solution solution, Quadrature rule, IntToDoubleFunction known) {
        int triangles = solution.mesh().triangleCount();
        List<List<Feature>> parts =
                new ArrayList<>(Collections.nCopies(Parallel.pieces(triangles, Patches.SIZE) + 1, List.of()));
        Parallel.ranges(triangles, Patches.SIZE, (from, to) -> {
            HiddenFeatures finder = new HiddenFeatures(solution, rule, known);
            finder.inRun(from, to);
            parts.set(from / Patches.SIZE, finder.inspection.found());
        });
        Inspection sides = new Inspection(solution, rule, known);
        solution.problem().conditions(solution.mesh()).forEach(sides::onSide);
        parts.set(parts.size() - 1, sides.found());
        return parts.stream().flatMap(List::stream).toList();
    }

    private Stream<ScalarFunction> data(Medium medium) {
        return Stream.concat(
                medium.stationaryData(), Stream.concat(Stream.of(medium.capacity()), inspection.initial().stream()));
    }

    private void inRun(int from, int to) {
        Set<Medium> present = new LinkedHashSet<>();
        for (int t = from; t < to; t++) {
            if (t == from || !isSame(media.apply(t), media.apply(t - 1))) {
                present.add(media.apply(t));
            }
        }
        present.forEach(medium -> {
            medium.lower().ifPresent(obstacles.get(0)::add);
            medium.upper().ifPresent(obstacles.get(1)::add);
        });
        descend(
                from,
                to,
                present.stream()
                        .flatMap(this::data)
                        .filter(f -> !f.isConstant())
                        .distinct()
                        .toList());
    }

    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    private static boolean isSame(Medium a, Medium b) {
        return a == b;
    }

    private void descend(int from, int to, List<ScalarFunction> suspects) {
        if (suspects.isEmpty()) {
            return;
        }
        double[] box = mesh.bounds(from, to);
        Optional<Bounds> range = solution.displacement().range(from, to);
        List<ScalarFunction> rough = new ArrayList<>();
        for (ScalarFunction f : suspects) {
            Bounds bounds = f.bounds(box[0], box[1], box[2], box[3]).orElse(null);
            int sign = obstacles.get(0).contains(f) ? 1 : obstacles.get(1).contains(f) ? -1 : 0;
            if (bounds == null
                    || range.filter(own -> isClear(own, sign, bounds)).isPresent()) {
                continue;
            }
            boolean mayHaveTips = sign != 0 && bounds.low() < bounds.high();
            if (!bounds.smooth() || (mayHaveTips && range.isPresent() && to - from > SHORT)) {
                rough.add(f);
            } else if (mayHaveTips) {
                inspection.tips(f, sign, from, to);
            }
        }
        if (rough.isEmpty()) {
            return;
        }
        if (to - from == 1) {
            inspection.inTriangle(from, rough);
            return;
        }
        int length = Parallel.pieces(to - from, FAN);
        for (int start = from; start < to; start += length) {
            descend(start, Math.min(to, start + length), rough);
        }
    }

    private static boolean isClear(Bounds displacement, int sign, Bounds obstacle) {
        double gap = sign > 0 ? displacement.low() - obstacle.high() : obstacle.low() - displacement.high();
        // In contact the gap is the method's error, of either sign, and there may be a hollow underneath.
        return sign != 0 && gap >= (obstacle.smooth() ? 0 : TOUCHING * (obstacle.high() - obstacle.low()));
    }
}
