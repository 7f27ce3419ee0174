package org.obstaclefem.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.obstaclefem.core.ContactSystem;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.internal.linear.LinearSystem;
import org.obstaclefem.core.internal.linear.NotPositiveDefiniteException;
import org.obstaclefem.core.internal.linear.SparseMatrix;
import org.obstaclefem.support.Parallel;

/** A discretization under a contact solver: the iterate, Newton's matrix, and the count of steps. */
final class IteratedSystem implements ContactSystem {
    private final Discretization discretization;
    private final Equations equations;
    private final Constraints constraints;
    private final SolveOptions options;
    private final boolean fromCoarserMesh;
    private final List<FloatingParts.Part> floating;
    private final StoppingRule rule;
    private final SparseMatrix newton;
    private final LinearSystem linear;
    private final boolean[] pinned;
    private final boolean[] stale;
    private final double[] residual;
    private final double[] step;
    private int asked;
    private int steps;
    private boolean converged;

    IteratedSystem(Discretization discretization, boolean fromCoarserMesh, SolveOptions options) {
        this.discretization = discretization;
        this.fromCoarserMesh = fromCoarserMesh;
        this.options = options;
        equations = discretization.equations();
        constraints = discretization.constraints();
        Supplier<List<SparseMatrix>> transfers = LinearSystem.isDirect(options.linearSolver(), equations.space.size)
                ? List::of
                : Parallel.start(() -> Transfers.of(equations.space));
        floating = FloatingParts.of(equations);
        rule = new StoppingRule(equations, fromCoarserMesh);
        newton = equations.stiffness.withValues(new double[equations.stiffness.values.length]);
        linear = new LinearSystem(newton, options.linearSolver(), transfers, options::warn);
        pinned = equations.fixed.clone();
        stale = new boolean[pinned.length];
        Arrays.fill(stale, true);
        residual = new double[pinned.length];
        step = new double[pinned.length];
    }

    /** Runs the solver, and returns the number of its steps. */
    int solve() {
        try {
            if (discretization.instability().isPresent()) {
                requireDefinite();
                options.warn(discretization.instability().get());
            }
            options.solver().solve(this);
        } catch (NotPositiveDefiniteException e) {
            throw indefinite(discretization.instability());
        }
        if (!converged) {
            throw new SolveException("the solver stopped after " + steps + " steps, before it had converged");
        }
        // The step that proved negligible is paid for, and it still gains a digit in λ.
        ForceBalance.correct(equations.stiffness, newton, residual, step);
        advance(1);
        return steps;
    }

    static SolveException indefinite(Optional<String> instability) {
        return new SolveException(
                instability
                        .map(why -> "the matrix A is indefinite, because " + why)
                        .orElse(
                                "the matrix is not positive definite: the kernel is unstable, or the mesh or the coefficient is too extreme for double precision"));
    }

    /** Contact can hide an indefinite A from Newton's matrix, so A is tried alone, on a random load. */
    private void requireDefinite() {
        floating.forEach(part -> pinned[part.unknowns()[0]] = true);
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(residual, i -> random.nextDouble() - 0.5);
        solveWithoutContact(1e-8);
        floating.forEach(part -> pinned[part.unknowns()[0]] = false);
    }

    @Override
    public void release() {
        if (floating.isEmpty()) {
            rule.residual(residual);
            System.arraycopy(equations.fixed, 0, pinned, 0, pinned.length);
            solveWithoutContact(1e-10);
            advance(1);
        }
    }

    private void solveWithoutContact(double accuracy) {
        Arrays.fill(stale, true);
        resetRows();
        linear.changed(stale);
        linear.solve(residual, step, accuracy, 0);
        Arrays.fill(stale, true);
    }

    @Override
    public double initialSoftening() {
        if (fromCoarserMesh) {
            return 1;
        }
        double[] box = equations.space.mesh.bounds();
        return Math.max(1, Math.min(1e16, constraints.softeningFor(Math.hypot(box[2] - box[0], box[3] - box[1]) / 4)));
    }

    @Override
    public Step activeSetStep(double softening, double accuracy) {
        return step(false, softening, accuracy);
    }

    @Override
    public Step newtonStep(double accuracy) {
        return step(true, 1, accuracy);
    }

    private Step step(boolean exact, double softening, double accuracy) {
        int limit = 200 + 2 * (int) Math.sqrt(pinned.length);
        if (++asked > limit) {
            throw new SolveException("the solver did not converge in " + limit + " steps");
        }
        boolean lifted = false;
        for (FloatingParts.Part part : floating) {
            double lift = constraints.lift(part.triangles(), part.unknowns(), part.load());
            Arrays.stream(part.unknowns()).forEach(i -> equations.u[i] += lift);
            constraints.moved(Math.abs(lift));
            lifted |= lift != 0;
        }
        rule.residual(residual);
        Constraints.Choice choice = constraints.choose(exact || lifted, softening, residual, pinned, stale);
        resetRows();
        constraints.addStiffness(newton, pinned, stale);
        linear.changed(stale);
        Arrays.fill(stale, false);
        double size = 0;
        if (rule.isRounding(newton, residual, choice.imposed())) {
            Arrays.fill(step, 0);
        } else {
            boolean settled = choice.changes() == 0 && softening == 1;
            size = linear.solve(
                    residual, step, Math.max(1e-12, settled ? accuracy / 1000 : accuracy), rule.tolerance() / 2);
            size = Math.sqrt(size * size + choice.imposed());
            constraints.impose(step);
        }
        converged = softening == 1 && rule.isNegligible(step, size);
        // Only multipliers of the right signs can show that the iterate is the solution.
        return converged && !choice.exact() ? step(true, 1, accuracy) : new Direction(size, converged);
    }

    /** Sets the stale rows to A's, and takes the pinned unknowns out of the system. */
    private void resetRows() {
        SparseMatrix a = equations.stiffness;
        Parallel.ranges(pinned.length, Parallel.VECTOR_PIECE, (from, to) -> {
            for (int row = from; row < to; row++) {
                residual[row] = pinned[row] ? 0 : residual[row];
                if (!stale[row]) {
                    continue;
                }
                for (int k = a.start[row]; k < a.start[row + 1]; k++) {
                    newton.values[k] = k > a.start[row] && (pinned[row] || pinned[a.columns[k]]) ? 0 : a.values[k];
                }
            }
        });
    }

    private void advance(double length) {
        converged = false;
        constraints.moved(Parallel.max(step.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double farthest = 0;
            for (int i = from; i < to; i++) {
                double change = equations.fixed[i] ? 0 : length * step[i];
                equations.u[i] += change;
                if (Math.abs(change) > farthest) {
                    farthest = Math.abs(change);
                }
            }
            return farthest;
        }));
    }

    private final class Direction implements Step {
        private final double size;
        private final boolean negligible;

        Direction(double size, boolean negligible) {
            this.size = size;
            this.negligible = negligible;
        }

        @Override
        public double size() {
            return size;
        }

        @Override
        public boolean isNegligible() {
            return negligible;
        }

        @Override
        public double slope(double length) {
            return constraints.slope(step, length);
        }

        @Override
        public void take(double length) {
            steps++;
            advance(length);
        }
    }
}
