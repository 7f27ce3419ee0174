package org.obstaclefem.core.internal.solver;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.assembly.Layout;
import org.obstaclefem.core.reuse.Workspace;
import org.obstaclefem.internal.algebra.linear.LinearSystem;
import org.obstaclefem.internal.algebra.sparse.CompressedRows;
import org.obstaclefem.internal.algebra.sparse.EditedMatrix;
import org.obstaclefem.support.Parallel;

/**
 * Newton's matrix with its linear solver. The matrix is A with the pinned unknowns taken out and the stiffness of contact
 * added. It serves one problem after another, and the solver renews only what depends on rows whose values differ.
 */
final class NewtonSystem {
    /** The unknowns that the system leaves out. */
    final boolean[] pinned;

    /** The rows that the next {@link #assemble} builds anew. */
    final boolean[] stale;

    private final Layout layout;
    private final EditedMatrix matrix;
    private final boolean symmetric;
    private final LinearSystem.Strategy strategy;
    private final LinearSystem linear;

    /** The matrix that the solver last heard of, until the first assembly of a new problem. */
    private @Nullable EditedMatrix previous;

    private boolean assembled;

    NewtonSystem(Equations equations, LinearSystem.Strategy strategy) {
        this.strategy = strategy;
        layout = equations.setting().layout();
        symmetric = equations.symmetric();
        matrix = new EditedMatrix(equations.stiffness());
        linear = new LinearSystem(matrix, symmetric, strategy, layout);
        pinned = new boolean[matrix.rows];
        stale = new boolean[matrix.rows];
    }

    /** The workspace's system if it can serve these equations, and else a new one, which the workspace keeps. */
    static NewtonSystem of(Equations equations, LinearSystem.Strategy strategy, Workspace workspace) {
        return workspace
                .find(NewtonSystem.class)
                .filter(kept -> kept.layout.equals(equations.setting().layout())
                        && kept.symmetric == equations.symmetric()
                        && kept.strategy == strategy
                        && kept.matrix.hasPatternOf(equations.stiffness()))
                .orElseGet(() -> workspace.keep(NewtonSystem.class, new NewtonSystem(equations, strategy)));
    }

    /** Turns to a problem: no contact is active, and only the unknowns with a boundary value are pinned. */
    void begin(Equations equations) {
        EditedMatrix before = matrix.rebase(equations.stiffness());
        previous = assembled && previous == null ? before : previous;
        Arrays.fill(pinned, false);
        Arrays.fill(stale, false);
        equations.setting().fixed().stream().forEach(this::pin);
    }

    void pin(int unknown) {
        pinned[unknown] = true;
        matrix.markNeighbours(unknown, stale);
    }

    /** Builds the stale rows from A, and lets contact add to them. */
    void assemble(Consumer<CompressedRows> contact) {
        matrix.reset(stale, pinned);
        contact.accept(matrix);
        if (previous != null) {
            matrix.markDifferences(previous, stale);
            previous = null;
        }
        linear.changed(stale);
        Arrays.fill(stale, false);
        assembled = true;
    }

    /** The matrix as it was last assembled. */
    EditedMatrix matrix() {
        return matrix;
    }

    /** Clears a right-hand side in the pinned rows. */
    void clearPinned(double[] right) {
        Parallel.ranges(right.length, Parallel.VECTOR_PIECE, (from, to) -> {
            for (int row = from; row < to; row++) {
                if (pinned[row]) {
                    right[row] = 0;
                }
            }
        });
    }

    /** Tests the linear solver before rough solves rely on it, and returns the iterations that this took. */
    int probe() {
        return linear.probe();
    }

    /** Solves to the larger of a relative and an absolute error in the energy norm, and leaves the residual in b. */
    LinearSystem.Result solve(double[] b, double[] x, double relative, double absolute) {
        return linear.solve(b, x, relative, absolute);
    }
}
