package org.obstaclefem.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.ContactSystem;
import org.obstaclefem.core.DiscreteProblem;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.discrete.LinearSolve;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.contact.Constraints;
import org.obstaclefem.core.internal.contact.Discretization;
import org.obstaclefem.internal.algebra.linear.Coarsening;
import org.obstaclefem.internal.algebra.linear.LinearSystem;
import org.obstaclefem.internal.algebra.linear.Transfer;
import org.obstaclefem.internal.algebra.sparse.NotPositiveDefiniteException;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.support.Parallel;

/** A discretization under a contact solver: the iterate, Newton's matrix, and the count of steps. */
final class IteratedSystem implements ContactSystem {
    private static final int MOST_ROUNDS = 500;

    /** The nonlinear steps, the linear iterations, and the solves in a sequence. */
    record Counts(int steps, int linearIterations, int rounds, Map<String, Integer> own) {}

    private enum Kind {
        UPDATE,
        SETTLING,
        EXACT
    }

    private final Discretization discretization;
    private final Equations equations;
    private final Constraints constraints;
    private final SolveOptions options;
    private final List<FloatingParts.Part> floating;
    private final StoppingRule rule;
    private final SparseMatrix matrix;
    private final NewtonMatrix newton;
    private final LinearSystem linear;
    private final boolean[] fixed, pinned, stale;
    private final double[] u, residual, step;
    private final boolean cold;
    private final Map<String, Integer> counters = new LinkedHashMap<>();
    private @Nullable LinearSolve own;
    private @Nullable Coarsening coarsening;
    private int limit;
    private int rounds;
    private int asked;
    private int steps;
    private double lastAccuracy = 1;
    private boolean converged;

    /** Moves the start's vector to the solution. */
    IteratedSystem(Discretization discretization, Start start, SolveOptions options) {
        this.discretization = discretization;
        this.options = options;
        equations = discretization.equations();
        constraints = discretization.constraints();
        u = start.u();
        limit = 200 + 2 * (int) Math.sqrt(u.length);
        cold = start.kind() == Start.Kind.COLD;
        // Multigrid cannot follow the stiff contact at the end of a sequence.
        SolveOptions.LinearSolver choice =
                constraints.isSequence() && options.linearSolver() == SolveOptions.LinearSolver.AUTO
                        ? SolveOptions.LinearSolver.CHOLESKY
                        : options.linearSolver();
        Supplier<List<Transfer>> transfers = LinearSystem.isDirect(choice, u.length)
                ? List::of
                : Parallel.start(equations.setting().layout()::transfers);
        floating = FloatingParts.of(equations, discretization.rule());
        rule = new StoppingRule(equations, start, constraints.isSequence());
        matrix = equations.stiffness();
        newton = new NewtonMatrix(matrix);
        linear = new LinearSystem(
                matrix, equations.symmetric(), choice, equations.setting().layout(), options::warn);
        fixed = equations.setting().fixedFlags();
        pinned = fixed.clone();
        stale = new boolean[u.length];
        equations.setting().fixed().stream().forEach(row -> {
            for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
                stale[matrix.columns[k]] = true;
            }
        });
        residual = new double[u.length];
        step = new double[u.length];
        // An idle thread has made them meanwhile, and the layout keeps them.
        List<Transfer> unused = transfers.get();
    }

    Counts solve() {
        try {
            equations.findings().oscillation().ifPresent(options::warn);
            equations
                    .findings()
                    .lostReaction(equations.setting().isHeldByBoundary())
                    .ifPresent(options::warn);
            equations.findings().instability().ifPresent(warning -> {
                requireDefinite();
                options.warn(warning);
            });
            for (boolean more = true; more; ) {
                double[] before = constraints.isSequence() ? u.clone() : u;
                solveOnce();
                more = constraints.isSequence() && (constraints.advance(u, rounds) || !rule.hasSettled(before));
                if (more && rounds == MOST_ROUNDS) {
                    throw new SolveException(
                            "the sequence of solves for a singular C did not settle in " + MOST_ROUNDS + " rounds");
                }
            }
        } catch (NotPositiveDefiniteException e) {
            throw equations.findings().indefinite();
        }
        return new Counts(steps, linear.iterations() + (own == null ? 0 : own.iterations()), rounds, counters);
    }

    private void solveOnce() {
        asked = 0;
        options.solver().solve(this);
        if (!converged) {
            throw new SolveException("the solver stopped after " + steps + " steps, before it had converged");
        }
        rounds++;
        // The step that proved negligible is paid for, and it still gains a digit in λ.
        withNewtonsMatrix(() -> {
            ForceBalance.correct(matrix, newton::isStiffened, residual, step);
            return 0;
        });
        advance(1);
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
        if (floating.isEmpty() && rounds == 0) {
            rule.residual(residual);
            System.arraycopy(fixed, 0, pinned, 0, pinned.length);
            solveWithoutContact(1e-10);
            advance(1);
        }
    }

    private void solveWithoutContact(double accuracy) {
        Arrays.fill(stale, true);
        withNewtonsMatrix(() -> {
            linear.changed(stale);
            return linear.solve(residual, step, accuracy, 0);
        });
        Arrays.fill(stale, true);
    }

    @Override
    public double initialSoftening() {
        if (!cold || rounds > 0) {
            return 1;
        }
        double[] box = equations.space().mesh().bounds();
        return constraints.softeningOfStiffParts()
                * Math.max(1, Math.min(1e16, constraints.softeningFor(Math.min(box[2] - box[0], box[3] - box[1]) / 3)));
    }

    @Override
    public boolean isSymmetric() {
        return equations.symmetric();
    }

    @Override
    public boolean hasStiffParts() {
        return equations.findings().hasStiffParts();
    }

    @Override
    public DiscreteProblem matrices() {
        return new MatrixProblem(discretization);
    }

    @Override
    public DenseVector iterate() {
        return new DenseVector(u, true);
    }

    @Override
    public boolean offer(Vector candidate) {
        double[] values = Matrices.getArray(candidate);
        if (values.length != u.length) {
            throw new IllegalArgumentException(values.length + " values for " + u.length + " unknowns");
        }
        Arrays.setAll(step, i -> values[i] - u[i]);
        steps++;
        advance(1);
        return newtonStep(0).isNegligible();
    }

    @Override
    public List<CompRowMatrix> prolongations() {
        return coarsening().transfers().stream()
                .map(p -> p.interpolation().toMtj())
                .toList();
    }

    @Override
    public List<CompRowMatrix> galerkin(CompRowMatrix a) {
        return coarsening().galerkin(SparseMatrix.of(a)).stream()
                .map(SparseMatrix::toMtj)
                .toList();
    }

    private Coarsening coarsening() {
        if (coarsening == null) {
            coarsening = Coarsening.of(matrix, equations.setting().layout().transfers(), 100);
        }
        return coarsening;
    }

    @Override
    public DenseVector solve(CompRowMatrix a, Vector b, BitSet held, double accuracy) {
        if (own == null) {
            own = new LinearSolve(equations.space(), options);
        }
        return own.solve(a, b, held, new DenseVector(b.size()), accuracy);
    }

    @Override
    public void count(String name, int amount) {
        counters.merge(name, amount, Integer::sum);
    }

    @Override
    public void limitSteps(int most) {
        limit = most;
    }

    @Override
    public Step activeSetStep(double softening, double accuracy) {
        return step(Kind.UPDATE, softening, accuracy);
    }

    @Override
    public Step settlingStep(double accuracy) {
        return step(constraints.hasParts() && floating.isEmpty() ? Kind.SETTLING : Kind.UPDATE, 1, accuracy);
    }

    @Override
    public Step newtonStep(double accuracy) {
        return step(Kind.EXACT, 1, accuracy);
    }

    private Step step(Kind kind, double softening, double accuracy) {
        if (++asked > limit) {
            throw new SolveException("the solver did not converge in " + limit + " steps");
        }
        boolean lifted = land();
        Constraints.Choice choice = choose(lifted ? Kind.EXACT : kind, softening);
        double size = withNewtonsMatrix(() -> solve(choice, choice.changes() == 0 && softening == 1, accuracy));
        converged = softening == 1 && rule.isNegligible(step, size);

        // Only multipliers of the right signs can show that the iterate is the solution.
        return converged && !choice.exact() ? step(Kind.EXACT, 1, accuracy) : new Direction(size, converged);
    }

    private Constraints.Choice choose(Kind kind, double softening) {
        rule.residual(residual);
        Constraints.Choice choice = constraints.choose(u, kind == Kind.EXACT, softening, residual, pinned, stale);
        return kind == Kind.SETTLING && choice.changes() > 0
                ? Band.around(equations, stale, pinned)
                        .map(band -> band.settle(constraints, u, residual, stale))
                        .orElse(choice)
                : choice;
    }

    /** Finds the step for a choice, and returns its size. */
    private double solve(Constraints.Choice choice, boolean settled, double accuracy) {
        constraints.addStiffness(matrix, pinned, stale);
        linear.changed(stale);
        Arrays.fill(stale, false);
        if (rule.isRounding(matrix, residual, choice.imposed(), settled && lastAccuracy <= 1e-3)) {
            Arrays.fill(step, 0);
            return 0;
        }
        lastAccuracy = Math.max(1e-12, settled ? accuracy / 1000 : accuracy);
        double size = linear.solve(residual, step, lastAccuracy, rule.tolerance() / 2);
        constraints.impose(u, step);
        return Math.sqrt(size * size + choice.imposed());
    }

    /** Puts each floating part on its obstacle, without which Newton's matrix would be singular; true if one moved. */
    private boolean land() {
        boolean lifted = false;
        for (FloatingParts.Part part : floating) {
            double lift =
                    part.load() == 0 ? Double.NaN : constraints.lift(u, part.triangles(), part.unknowns(), part.load());
            if (!Double.isFinite(lift)) {
                throw FloatingParts.refusal(equations.setting(), part);
            }
            Arrays.stream(part.unknowns()).forEach(i -> u[i] += lift);
            constraints.moved(Math.abs(lift));
            lifted |= lift != 0;
        }
        return lifted;
    }

    /** Does some work while the matrix is Newton's, with the stale rows reset and the pinned unknowns taken out. */
    private double withNewtonsMatrix(DoubleSupplier work) {
        for (int row = 0; row < pinned.length; row++) {
            if (pinned[row]) {
                residual[row] = 0;
            }
        }
        newton.enter(stale, pinned);
        try {
            return work.getAsDouble();
        } finally {
            newton.leave();
        }
    }

    private void advance(double length) {
        converged = false;
        constraints.moved(Parallel.max(step.length, Parallel.VECTOR_PIECE, (from, to) -> {
            double farthest = 0;
            for (int i = from; i < to; i++) {
                double change = fixed[i] ? 0 : length * step[i];
                u[i] += change;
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
            return constraints.slope(u, step, length);
        }

        @Override
        public void take(double length) {
            if (!negligible) {
                steps++;
                advance(length);
            }
        }
    }
}
