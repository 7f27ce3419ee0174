package org.obstaclefem.core.internal.time;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Role;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.internal.resolution.BoundedFunction;
import org.obstaclefem.internal.resolution.Enclosure;
import org.obstaclefem.internal.resolution.time.Break;
import org.obstaclefem.internal.resolution.time.BreakSearch;
import org.obstaclefem.internal.resolution.time.Signal;
import org.obstaclefem.internal.resolution.time.Watch;
import org.obstaclefem.mesh.Mesh;

/**
 * A datum at one point, as a function of time.
 *
 * @param points x and y of that point, and then of two close by
 * @param u the solution there, if the datum is a law and is to be taken at it
 */
@SuppressWarnings("ArrayRecordComponent") // Probes are never compared.
record Probe(ScalarFunction datum, int triangle, double[] points, OptionalDouble u) implements Signal {
    /** A u for laws, where only their shape in space and time matters. Any will do that cancels nothing. */
    private static final Bounds ANY_U = only(0.737);

    /** The probes of each datum that depends on time. */
    static List<List<Probe>> of(Problem problem, Mesh mesh) {
        Map<ScalarFunction, List<Watch.Place>> triangles = new LinkedHashMap<>();
        IntFunction<Medium> media = problem.media(mesh);
        Map<Medium, List<ScalarFunction>> changing = new LinkedHashMap<>();
        for (int t = 0; t < mesh.triangleCount(); t++) {
            for (ScalarFunction datum : changing.computeIfAbsent(media.apply(t), Probe::changingData)) {
                triangles.computeIfAbsent(datum, key -> new ArrayList<>()).add(new Watch.Place(t, -1));
            }
        }
        Map<ScalarFunction, List<Watch.Place>> sides = new LinkedHashMap<>();
        problem.conditions(mesh)
                .forEach((side, condition) -> Stream.of(
                                Optional.of(condition.data()),
                                condition.transfer(),
                                condition.lower(),
                                condition.upper())
                        .flatMap(Optional::stream)
                        .filter(ScalarFunction::dependsOnTime)
                        .forEach(datum -> sides.computeIfAbsent(datum, key -> new ArrayList<>())
                                .add(new Watch.Place(side / 3, side % 3))));
        double end = problem.timeline().orElseThrow().end();
        return Stream.concat(triangles.entrySet().stream(), sides.entrySet().stream())
                .map(entry -> of(entry.getKey(), entry.getValue(), mesh, end))
                .toList();
    }

    private static List<Probe> of(ScalarFunction datum, List<Watch.Place> places, Mesh mesh, double end) {
        return new Watch(mesh, until(0, datum), until(end, datum))
                .pointsIn(places).stream()
                        .map(point ->
                                new Probe(datum, point.place().triangle(), point.coordinates(), OptionalDouble.empty()))
                        .toList();
    }

    private static BoundedFunction.Boxes until(double end, ScalarFunction datum) {
        return (left, bottom, right, top) -> datum.bounds(
                new Bounds(left, right, true), new Bounds(bottom, top, true), new Bounds(0, end, true), ANY_U);
    }

    private static Bounds only(double value) {
        return new Bounds(value, value, true);
    }

    private static List<ScalarFunction> changingData(Medium medium) {
        return Stream.concat(medium.stationaryData(), Stream.of(medium.capacity()))
                .filter(ScalarFunction::dependsOnTime)
                .toList();
    }

    /** A law is then taken at this u. */
    Probe holding(double value) {
        return datum.law().isPresent() ? new Probe(datum, triangle, points, OptionalDouble.of(value)) : this;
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
        return u.isPresent() ? bounds(time, time).orElseThrow().low() : datum.valueInTime(x(), y(), time);
    }

    @Override
    public Optional<Enclosure> bounds(double from, double to) {
        Optional<Bounds> bounds = u.isPresent()
                ? datum.bounds(only(x()), only(y()), new Bounds(from, to, true), only(u.getAsDouble()))
                : datum.boundsInTime(x(), y(), from, to);
        return bounds.map(Enclosure.class::cast);
    }

    @Override
    public Stream<Probe> neighbours() {
        return IntStream.of(2, 4).mapToObj(i -> new Probe(datum, triangle, new double[] {points[i], points[i + 1]}, u));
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
