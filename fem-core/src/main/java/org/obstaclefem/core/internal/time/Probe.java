package org.obstaclefem.core.internal.time;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Role;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.internal.resolution.Enclosure;
import org.obstaclefem.internal.resolution.time.Break;
import org.obstaclefem.internal.resolution.time.BreakSearch;
import org.obstaclefem.internal.resolution.time.Signal;
import org.obstaclefem.mesh.Mesh;

/**
 * A datum at one point, as a function of time.
 *
 * @param points x and y of that point, and then of two close by
 */
@SuppressWarnings("ArrayRecordComponent") // Probes are never compared.
record Probe(ScalarFunction datum, int triangle, double[] points) implements Signal {
    /** On a finer mesh only some triangles are watched, so that watching costs less than a time step. */
    private static final int MOST_POINTS = 2000;

    /** Reference coordinates near the centroid, but off the lines of symmetry on which data like to jump. */
    private static final double[] IN_TRIANGLE = {0.3217, 0.3391, 0.3317, 0.3391, 0.3217, 0.3491};

    private static final double[] ON_SIDE = {0.4871, 0.4971, 0.4671};

    /** The probes of each datum that depends on time. */
    static List<List<Probe>> of(Problem problem, Mesh mesh) {
        Map<ScalarFunction, List<Integer>> triangles = new LinkedHashMap<>();
        IntFunction<Medium> media = problem.media(mesh);
        Map<Medium, List<ScalarFunction>> changing = new LinkedHashMap<>();
        for (int t = 0; t < mesh.triangleCount(); t++) {
            for (ScalarFunction datum : changing.computeIfAbsent(media.apply(t), Probe::changingData)) {
                triangles.computeIfAbsent(datum, key -> new ArrayList<>()).add(t);
            }
        }
        Map<ScalarFunction, List<Integer>> sides = new LinkedHashMap<>();
        problem.conditions(mesh)
                .forEach((side, condition) -> Stream.of(
                                Optional.of(condition.data()),
                                condition.transfer(),
                                condition.lower(),
                                condition.upper())
                        .flatMap(Optional::stream)
                        .filter(ScalarFunction::dependsOnTime)
                        .forEach(datum -> sides.computeIfAbsent(datum, key -> new ArrayList<>())
                                .add(side)));
        List<List<Probe>> all = new ArrayList<>();
        triangles.forEach((datum, places) -> all.add(
                some(places).map(t -> new Probe(datum, t, inTriangle(mesh, t))).toList()));
        sides.forEach((datum, places) -> all.add(some(places)
                .map(side -> new Probe(datum, side / 3, onSide(mesh, side)))
                .toList()));
        return all;
    }

    private static List<ScalarFunction> changingData(Medium medium) {
        return Stream.concat(medium.stationaryData(), Stream.of(medium.capacity()))
                .filter(ScalarFunction::dependsOnTime)
                .toList();
    }

    private static Stream<Integer> some(List<Integer> places) {
        int count = Math.min(places.size(), MOST_POINTS);
        return IntStream.range(0, count).mapToObj(i -> places.get((int) ((long) i * places.size() / count)));
    }

    private static double[] inTriangle(Mesh mesh, int triangle) {
        int a = mesh.vertex(triangle, 0), b = mesh.vertex(triangle, 1), c = mesh.vertex(triangle, 2);
        double[] points = new double[IN_TRIANGLE.length];
        for (int i = 0; i < points.length; i += 2) {
            double s = IN_TRIANGLE[i], t = IN_TRIANGLE[i + 1];
            points[i] = (1 - s - t) * mesh.x(a) + s * mesh.x(b) + t * mesh.x(c);
            points[i + 1] = (1 - s - t) * mesh.y(a) + s * mesh.y(b) + t * mesh.y(c);
        }
        return points;
    }

    private static double[] onSide(Mesh mesh, int side) {
        double[] points = new double[2 * ON_SIDE.length];
        double[] point = new double[2];
        for (int i = 0; i < ON_SIDE.length; i++) {
            mesh.pointOnSide(side, ON_SIDE[i], point);
            System.arraycopy(point, 0, points, 2 * i, 2);
        }
        return points;
    }

    double x() {
        return points[0];
    }

    double y() {
        return points[1];
    }

    Role role() {
        return Role.of(datum);
    }

    @Override
    public double at(double time) {
        return datum.valueInTime(x(), y(), time);
    }

    @Override
    public Optional<Enclosure> bounds(double from, double to) {
        return datum.boundsInTime(x(), y(), from, to).map(Enclosure.class::cast);
    }

    @Override
    public Stream<Probe> neighbours() {
        return IntStream.of(2, 4).mapToObj(i -> new Probe(datum, triangle, new double[] {points[i], points[i + 1]}));
    }

    @Override
    public int obstacleSign() {
        return switch (role()) {
            case LOWER, BOUNDARY_LOWER -> 1;
            case UPPER, BOUNDARY_UPPER -> -1;
            default -> 0;
        };
    }

    @Override
    public boolean takesU() {
        return role() == Role.LOWER || role() == Role.UPPER;
    }

    /** The breaks of each datum. One probe is enough for a datum that is the same everywhere. */
    static List<Break> breaks(List<List<Probe>> probes, Timeline times) {
        return probes.stream()
                .map(all -> all.get(0).datum.atTime(0).isConstant() ? all.subList(0, 1) : all)
                .flatMap(watched -> BreakSearch.of(watched, times.end(), times.steps()).stream())
                .toList();
    }
}
