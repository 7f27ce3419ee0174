package org.obstaclefem.validation.study;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Solution;

/**
 * The numbers of one mesh. The components are the keys of results.json. With time they describe the end, but the
 * iterations and the seconds are those of all time steps.
 *
 * @param energy absent with advection or time
 * @param counters a method's own
 * @param range the least and the greatest value of u_h
 * @param boundaryFluxes ∫κ ∂u/∂n on each named boundary
 * @param timeError the estimated L² error that the time steps cause at the end
 * @param fitted present and true if the mesh follows the free boundary
 * @param energyBounds below and above the exact solution's energy; present if the estimate is a guaranteed bound
 */
public record StepResult(
        int triangles,
        int vertices,
        double h,
        int dofs,
        int multiplierDofs,
        int iterations,
        @Nullable Integer linearIterations,
        @Nullable Map<String, Integer> counters,
        double integralU,
        @Nullable Double energy,
        double contactForce,
        double contactArea,
        @Nullable Double maxPenetration,
        @Nullable Map<String, Double> quantities,
        @Nullable Contour freeBoundary,
        @Nullable Map<String, Double> estimator,
        @Nullable List<Double> energyBounds,
        @Nullable Map<String, Double> error,
        Seconds seconds,
        @Nullable List<Solution.Values> probes,
        @Nullable Double time,
        @Nullable List<Moment> history,
        @Nullable Forces contactForces,
        @Nullable List<Double> range,
        @Nullable Map<String, Double> boundaryFluxes,
        @Nullable Double timeError,
        @Nullable Boolean fitted) {
    /** Without the components from the forces on. */
    public StepResult(
            int triangles,
            int vertices,
            double h,
            int dofs,
            int multiplierDofs,
            int iterations,
            @Nullable Integer linearIterations,
            @Nullable Map<String, Integer> counters,
            double integralU,
            @Nullable Double energy,
            double contactForce,
            double contactArea,
            @Nullable Double maxPenetration,
            @Nullable Map<String, Double> quantities,
            @Nullable Contour freeBoundary,
            @Nullable Map<String, Double> estimator,
            @Nullable List<Double> energyBounds,
            @Nullable Map<String, Double> error,
            Seconds seconds,
            @Nullable List<Solution.Values> probes,
            @Nullable Double time,
            @Nullable List<Moment> history) {
        this(
                triangles,
                vertices,
                h,
                dofs,
                multiplierDofs,
                iterations,
                linearIterations,
                counters,
                integralU,
                energy,
                contactForce,
                contactArea,
                maxPenetration,
                quantities,
                freeBoundary,
                estimator,
                energyBounds,
                error,
                seconds,
                probes,
                time,
                history,
                null,
                null,
                null,
                null,
                null);
    }

    /** The forces of the lower obstacle, the upper one and those on the boundary, which add up to the contact force. */
    public record Forces(double lower, double upper, double boundary) {}

    /** Solving includes the coarser meshes that only gave a start. */
    public record Seconds(double assemble, double solve, double estimate) {
        public double total() {
            return assemble + solve + estimate;
        }
    }

    /** The free boundary: its pieces, their length, and the area of the contact set. */
    public record Contour(int components, double length, double area) {}

    /** The numbers of one time step. */
    public record Moment(
            double time,
            double integralU,
            double contactForce,
            double contactArea,
            int iterations,
            Map<String, Double> quantities,
            List<Solution.Values> probes) {}

    /** Whether the mesh follows the free boundary. */
    public boolean followsFreeBoundary() {
        return fitted != null && fitted;
    }

    /** An entry of the errors, or NaN. */
    public double errorOf(String key) {
        return entry(error, key);
    }

    /** An entry of the estimator, or NaN. */
    public double estimateOf(String key) {
        return entry(estimator, key);
    }

    /** A quantity, or NaN. */
    public double quantityOf(String name) {
        return entry(quantities, name);
    }

    private static double entry(@Nullable Map<String, Double> values, String key) {
        return values == null ? Double.NaN : values.getOrDefault(key, Double.NaN);
    }
}
