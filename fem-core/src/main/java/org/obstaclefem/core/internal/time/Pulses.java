package org.obstaclefem.core.internal.time;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Role;
import org.obstaclefem.internal.resolution.time.PulseSearch;
import org.obstaclefem.mesh.Mesh;

/** Watches the formulas of loads, obstacles and boundary data for pulses that a time step passes over. */
final class Pulses {
    /** The first eigenvalue of the Laplacian, times the area, on a square. */
    private static final double DECAY = 20;

    /** Its height is about the error in u that it causes. */
    record Pulse(ScalarFunction datum, double time, double height) {}

    private final List<Probe> probes;
    private final IntFunction<Medium> media;
    private final double area;

    Pulses(List<List<Probe>> probes, Problem problem, Mesh mesh) {
        this.probes = probes.stream()
                .flatMap(List::stream)
                .filter(probe -> probe.role().isObstacle()
                        || List.of(Role.LOAD, Role.BOUNDARY_FLUX, Role.BOUNDARY_VALUE)
                                .contains(probe.role()))
                .filter(probe -> probe.bounds(0, 0).isPresent())
                .toList();
        media = problem.media(mesh);
        area = mesh.area();
    }

    /**
     * The greatest pulse in a step, if it is above a height.
     *
     * @param u its value on each triangle, against which an obstacle is measured
     */
    Optional<Pulse> within(double from, double to, IntToDoubleFunction u, double least) {
        Optional<Pulse> greatest = Optional.empty();
        for (Probe probe : probes) {
            if (!probe.bounds(from, to).orElseThrow().smooth()) {
                double height = greatest.map(Pulse::height).orElse(least);
                PulseSearch.Found found = new PulseSearch(
                                probe, from, to, u.applyAsDouble(probe.triangle()), influence(probe, to, to - from))
                        .above(height);
                if (found.height() > height) {
                    greatest = Optional.of(new Pulse(probe.datum(), found.time(), found.height()));
                }
            }
        }
        return greatest;
    }

    /** How far u moves if the datum's mean over a step is off by one. */
    private double influence(Probe probe, double time, double length) {
        Medium medium = media.apply(probe.triangle());
        double rate = medium.capacity().valueInTime(probe.x(), probe.y(), time) / length;
        double kappa = Math.abs(medium.coefficient().get(0).valueInTime(probe.x(), probe.y(), time));
        return switch (probe.role()) {
            case LOAD -> 1 / (rate + DECAY * kappa / area);
            case BOUNDARY_FLUX -> 1 / Math.sqrt(kappa * (rate + kappa / area));
            default -> 1;
        };
    }
}
