package org.obstaclefem.validation.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.adaptivity.Diagnosis;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.FreeBoundary;
import org.obstaclefem.core.Quantity;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.data.TimeError;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.internal.errors.ErrorIntegrals;
import org.obstaclefem.validation.internal.errors.ReferenceSolution;
import org.obstaclefem.validation.internal.readings.BoundaryFluxes;
import org.obstaclefem.validation.internal.readings.ContactForces;
import org.obstaclefem.validation.internal.readings.Extremes;

/** Measures solutions as a plan asks. */
record Measurements(Options options, Map<String, Quantity> quantities, Optional<ReferenceSolution> reference) {
    /** Weak constraints always let u_h pass an obstacle a little. This share of u's range shows in three digits. */
    private static final double VISIBLE = 2e-3;

    /** Where u is level, its range is rounding, and so is a depth below this share of u or of 1. */
    private static final double ROUNDING = 1e-10;

    Snapshot snapshot(Solution solution, Optional<Estimate> estimate) {
        boolean traced = options.errors()
                && (solution.problem().lower().isPresent()
                        || solution.problem().upper().isPresent());
        return new Snapshot(solution, estimate, traced ? Optional.of(FreeBoundary.of(solution)) : Optional.empty());
    }

    StepResult step(Snapshot snapshot, double estimateSeconds, Diagnosis diagnosis, List<StepResult.Moment> history) {
        Solution solution = snapshot.solution();
        Mesh mesh = solution.mesh();
        Solution.Effort effort = solution.effort();
        Solution.Integrals integrals = solution.integrals();
        Map<String, Integer> counters = new LinkedHashMap<>(solution.counters());
        Integer linear = counters.remove(Solution.LINEAR_ITERATIONS);
        Map<String, Double> estimator = new LinkedHashMap<>();
        snapshot.estimate().ifPresent(estimate -> {
            estimator.put("total", estimate.total());
            estimate.parts().forEach(estimator::putIfAbsent);
        });
        ContactForces forces = ContactForces.of(solution, integrals.contactForce());
        Extremes extremes = Extremes.of(solution);
        boolean timed = solution.problem().time().isPresent();
        return new StepResult(
                mesh.triangleCount(),
                mesh.vertexCount(),
                mesh.h(),
                effort.dofs(),
                effort.multiplierDofs(),
                effort.iterations(),
                linear,
                present(counters),
                integrals.integralU(),
                Double.isNaN(integrals.energy()) ? null : integrals.energy(),
                integrals.contactForce(),
                integrals.contactArea(),
                diagnosis.maxPenetration(),
                present(values(solution)),
                snapshot.freeBoundary()
                        .map(f -> new StepResult.Contour(f.components(), f.length(), f.area()))
                        .orElse(null),
                present(estimator),
                snapshot.estimate()
                        .flatMap(Estimate::energyBounds)
                        .map(b -> List.of(b.lower(), b.upper()))
                        .orElse(null),
                present(errors(snapshot)),
                new StepResult.Seconds(effort.assembleSeconds(), effort.solveSeconds(), estimateSeconds),
                options.probes().isEmpty() ? null : probes(solution),
                timed ? solution.problem().time().getAsDouble() : null,
                timed ? List.copyOf(history) : null,
                new StepResult.Forces(forces.lower(), forces.upper(), forces.boundary()),
                List.of(extremes.least(), extremes.greatest()),
                present(BoundaryFluxes.of(solution)),
                solution.timeError().map(TimeError::l2).orElse(null),
                snapshot.freeBoundary()
                        .filter(FreeBoundary::isFitted)
                        .map(f -> true)
                        .orElse(null));
    }

    StepResult.Moment moment(Solution solution) {
        Solution.Integrals integrals = solution.integrals();
        return new StepResult.Moment(
                solution.problem().time().orElseThrow(),
                integrals.integralU(),
                integrals.contactForce(),
                integrals.contactArea(),
                solution.effort().iterations(),
                values(solution),
                probes(solution));
    }

    /** The probes at which u_h has visibly passed an obstacle. */
    static List<Notice> passedProbes(StepResult step) {
        List<Double> range = Objects.requireNonNull(step.range());
        double visible = VISIBLE * (range.get(1) - range.get(0));
        List<Notice> passed = new ArrayList<>();
        for (Solution.Values probe : Objects.requireNonNullElse(step.probes(), List.<Solution.Values>of())) {
            double depth = -Objects.requireNonNullElse(probe.gap(), 0.0);
            if (depth > visible + ROUNDING * (1 + Math.abs(probe.u()))) {
                passed.add(Notice.of(
                                Notice.Kind.PROBE_PENETRATION,
                                "at the probe " + Messages.point(probe.x(), probe.y())
                                        + " the solution has passed the obstacle by " + Messages.number(depth, 2)
                                        + ", so it is off by at least that; refine or adapt the mesh")
                        .at(probe.x(), probe.y())
                        .withSize(depth));
            }
        }
        return passed;
    }

    private static <T> @Nullable Map<String, T> present(Map<String, T> values) {
        return values.isEmpty() ? null : values;
    }

    private List<Solution.Values> probes(Solution solution) {
        return options.probes().stream().map(p -> solution.at(p.x(), p.y())).toList();
    }

    private Map<String, Double> values(Solution solution) {
        Map<String, Double> values = new LinkedHashMap<>();
        quantities.forEach((name, quantity) -> {
            double value = quantity.of(solution);
            if (!Double.isFinite(value)) {
                throw new SolveException("the quantity " + Messages.quote(name) + " is " + value);
            }
            values.put(name, value);
        });
        return values;
    }

    private Map<String, Double> errors(Snapshot snapshot) {
        Solution solution = snapshot.solution();
        Map<String, Double> values = new LinkedHashMap<>();
        if (reference.isPresent()) {
            values.putAll(reference.get().errors(solution));
        } else if (solution.problem().exact().isPresent()) {
            values.putAll(
                    options.errors()
                            ? new ErrorIntegrals(solution).all()
                            : Map.of("maxVertex", ErrorIntegrals.maxVertex(solution)));
        }
        snapshot.freeBoundary()
                .ifPresent(found -> found.distanceToExact().ifPresent(distance -> values.put("hausdorff", distance)));
        return values;
    }
}
