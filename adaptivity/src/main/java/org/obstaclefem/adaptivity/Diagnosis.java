package org.obstaclefem.adaptivity;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.adaptivity.internal.hidden.Feature;
import org.obstaclefem.adaptivity.internal.hidden.HiddenFeatures;
import org.obstaclefem.adaptivity.internal.hidden.Penetration;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.core.space.FieldLookup;
import org.obstaclefem.support.Messages;

/**
 * What is plainly wrong with a solution, whatever an estimator says: how far it passes an obstacle, and which features
 * of the data its mesh misses. Features between the sampled points are only found in data that know their bounds, as
 * formulas do.
 *
 * @param maxPenetration the furthest that u_h passes an obstacle
 * @param range the greatest value of u_h less the least, against which both are judged
 */
public record Diagnosis(double maxPenetration, double range, List<String> warnings, List<Notice> notices) {
    /** An error of this share of the solution's range draws a warning. */
    private static final double LARGE = 0.1;

    /** A force moves u at a distance by about this share of what it does on the spot. */
    private static final double REACH = 1 / (2 * Math.PI);

    public Diagnosis(double maxPenetration, double range, List<String> warnings) {
        this(
                maxPenetration,
                range,
                warnings,
                warnings.stream()
                        .map(text -> Notice.of(Notice.Kind.OTHER, text))
                        .toList());
    }

    private static Diagnosis of(double maxPenetration, double range, List<Notice> notices) {
        return new Diagnosis(
                maxPenetration, range, notices.stream().map(Notice::message).toList(), notices);
    }

    /**
     * The diagnosis of a run in time after one more step. The penetration is that step's. Of each kind and datum the
     * largest notice so far is kept, if it is still large beside the range of the whole run.
     */
    public Diagnosis then(Solution step) {
        Diagnosis next = of(step, range);
        Stream<Notice> earlier =
                notices.stream().filter(notice -> notice.size().orElse(next.range) > LARGE * next.range);
        return of(
                next.maxPenetration,
                next.range,
                Notice.largest(Stream.concat(earlier, next.notices.stream()).toList()));
    }

    private static Notice timed(Solution solution, Notice notice) {
        if (notice.time().isPresent() || solution.problem().time().isEmpty()) {
            return notice;
        }
        double t = solution.problem().time().getAsDouble();
        return new Notice(
                notice.kind(),
                "at t = " + Messages.number(t, 4) + ", " + notice.message(),
                notice.subject(),
                notice.place(),
                OptionalDouble.of(t),
                notice.size());
    }

    public static Diagnosis of(Solution solution) {
        return of(solution, 0);
    }

    /** For a time step, which is judged against the widest range of the run so far. */
    public static Diagnosis of(Solution solution, double earlierRange) {
        Penetration seen = Penetration.of(solution);
        double range = Math.max(earlierRange, seen.greatest() - seen.least());
        double limit = LARGE * range
                + 1e-12 * Math.max(Math.abs(seen.least()), Math.abs(seen.greatest()))
                + 1e-12 * sag(solution);
        double worthFinding = Math.min(limit, Math.max(limit / 100, seen.depth()));
        List<Feature> features = HiddenFeatures.of(solution, t -> worthFinding * worthFinding).stream()
                .sorted(Comparator.comparingDouble(Feature::height).reversed())
                .toList();
        double depth = features.stream()
                .filter(f -> f.kind() == Feature.Kind.OBSTACLE || f.kind() == Feature.Kind.LINE)
                .mapToDouble(Feature::height)
                .reduce(seen.depth(), Math::max);
        Map<String, Notice> warnings = new LinkedHashMap<>();
        features.stream()
                .filter(f -> f.kind() == Feature.Kind.LINE && f.height() > limit)
                .limit(50)
                .filter(f -> hasNoWidth(solution, f))
                .findFirst()
                .ifPresent(f -> warnings.put(
                        f.source(),
                        Notice.of(
                                        Notice.Kind.OBSTACLE_WITHOUT_WIDTH,
                                        f.source() + " is raised only along a line or at a point, at "
                                                + Messages.point(f.x(), f.y())
                                                + ", where it cannot hold the membrane; on a boundary, give it there as lower or upper under [boundary.NAME], and otherwise give it a width")
                                .about(f.source())
                                .at(f.x(), f.y())
                                .withSize(f.height())));
        boolean onLine = !warnings.isEmpty();
        double ofLayers = Math.sqrt(features.stream()
                .filter(f -> f.kind() == Feature.Kind.COEFFICIENT)
                .mapToDouble(f -> f.height() * f.height())
                .sum());
        Map<String, Double> ofForces = features.stream()
                .filter(f -> f.kind() == Feature.Kind.FORCE)
                .collect(Collectors.groupingBy(Feature::source, Collectors.summingDouble(f -> REACH * f.height())));
        for (Feature f : features) {
            double height = f.kind() == Feature.Kind.COEFFICIENT
                    ? ofLayers
                    : Math.max(f.height(), ofForces.getOrDefault(f.source(), 0.0));
            if (f.kind() != Feature.Kind.LINE
                    && height > limit
                    && !(f.kind() == Feature.Kind.OBSTACLE && f.height() < 2 * seen.depth() && !onLine)) {
                warnings.putIfAbsent(
                        f.source(),
                        Notice.of(
                                        Notice.Kind.MISSED_FEATURE,
                                        "the mesh misses a feature of " + f.source() + " near "
                                                + Messages.point(f.x(), f.y())
                                                + ", which would move u by about " + Messages.number(height, 2)
                                                + "; adapt the mesh, or refine it there")
                                .about(f.source())
                                .at(f.x(), f.y())
                                .withSize(height));
            }
        }
        if (seen.depth() > limit && !onLine) {
            warnings.put(
                    "",
                    Notice.of(
                                    Notice.Kind.PENETRATION,
                                    "the solution passes an obstacle by " + Messages.number(seen.depth(), 2) + " near "
                                            + Messages.point(seen.x(), seen.y()) + ", while its whole range is "
                                            + Messages.number(range, 2)
                                            + "; refine the mesh, or use a smaller alpha")
                            .at(seen.x(), seen.y())
                            .withSize(seen.depth()));
        }
        return of(
                depth,
                range,
                warnings.values().stream()
                        .map(notice -> timed(solution, notice))
                        .toList());
    }

    /** How far the contact force could move u, from a few triangles. It sets the size of rounding where u is all zero. */
    private static double sag(Solution solution) {
        Cell cell = solution.cell(solution.rule());
        Field.Sampler lambda = solution.multiplier().on(cell);
        int triangles = solution.mesh().triangleCount();
        int stride = 1 + triangles / 64;
        double sag = 0;
        for (int t = 0; t < triangles; t += stride) {
            cell.moveTo(t);
            sag += stride * cell.measure() * Math.abs(lambda.value(0)) / Feature.stiffness(cell);
        }
        return sag;
    }

    /** A jump along an edge looks like a line from the low side, so all sides are tried. */
    private static boolean hasNoWidth(Solution solution, Feature feature) {
        Cell cell = solution.cell(Quadrature.ofDegree(1));
        cell.moveTo(feature.triangle());
        double step = 1e-7 * cell.h();
        double u = new FieldLookup(solution, solution.displacement())
                .in(feature.triangle(), feature.x(), feature.y())
                .value();
        double[] reference = new double[2];
        for (int i = 0; i < 16; i++) {
            double x = feature.x() + step * Math.cos(0.1 + i * Math.PI / 8);
            double y = feature.y() + step * Math.sin(0.1 + i * Math.PI / 8);
            int triangle = solution.locator().nearest(x, y, reference);
            if (triangle >= 0 && Math.min(1 - reference[0] - reference[1], Math.min(reference[0], reference[1])) >= 0) {
                cell.moveTo(triangle);
                if (IntStream.of(-1, 1)
                        .anyMatch(sign -> cell.medium()
                                .obstacle(sign)
                                .filter(g -> sign * (g.at(x, y) - u) > feature.height() / 2)
                                .isPresent())) {
                    return false;
                }
            }
        }
        return true;
    }
}
