package org.obstaclefem.core;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.internal.solver.NewtonSolver;

/** How to solve, as opposed to what. None of it changes the solution beyond the stopping rule's tolerance. */
public final class SolveOptions {
    /** How the linear system of each step is solved. */
    public enum LinearSolver {
        /** A factorization for small systems and where multigrid stalls, multigrid for the rest. */
        AUTO,
        /** Cholesky's factorization, or LU for a nonsymmetric system. */
        CHOLESKY,
        /** A Krylov method with a multigrid cycle; a factorization takes over, with a warning, if it stalls. */
        MULTIGRID
    }

    private final ContactSolver solver;
    private final LinearSolver linearSolver;
    private final @Nullable Solution start;
    private final Consumer<String> warnings;

    private SolveOptions(
            ContactSolver solver, LinearSolver linearSolver, @Nullable Solution start, Consumer<String> warnings) {
        this.solver = solver;
        this.linearSolver = linearSolver;
        this.start = start;
        this.warnings = warnings;
    }

    /** Newton's method, the automatic linear solver, and warnings sent to the platform's logger. */
    public static SolveOptions defaults() {
        return new SolveOptions(
                new NewtonSolver(),
                LinearSolver.AUTO,
                null,
                warning -> System.getLogger("org.obstaclefem").log(System.Logger.Level.WARNING, warning));
    }

    public SolveOptions withSolver(ContactSolver other) {
        return new SolveOptions(other, linearSolver, start, warnings);
    }

    public SolveOptions withLinearSolver(LinearSolver other) {
        return new SolveOptions(solver, other, start, warnings);
    }

    /**
     * Starts from the solution on the mesh's parent, which otherwise is solved for first. One on the same mesh will do
     * too, and so will any if the mesh has no parent.
     */
    public SolveOptions startingFrom(Solution coarser) {
        return new SolveOptions(solver, linearSolver, coarser, warnings);
    }

    SolveOptions withoutStart() {
        return new SolveOptions(solver, linearSolver, null, warnings);
    }

    public SolveOptions withWarnings(Consumer<String> listener) {
        return new SolveOptions(solver, linearSolver, start, listener);
    }

    public ContactSolver solver() {
        return solver;
    }

    public LinearSolver linearSolver() {
        return linearSolver;
    }

    public Optional<Solution> start() {
        return Optional.ofNullable(start);
    }

    /** Tells the listener. */
    public void warn(String warning) {
        warnings.accept(warning);
    }
}
