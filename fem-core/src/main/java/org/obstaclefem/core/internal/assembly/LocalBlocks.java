package org.obstaclefem.core.internal.assembly;

import java.util.IdentityHashMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.internal.forms.LowerOrderData;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.algebra.dense.Congruences;
import org.obstaclefem.internal.runs.TriangleRun;
import org.obstaclefem.support.Messages;

/** Integrates a kernel on one triangle after another, and eliminates the interior functions. For one thread. */
public final class LocalBlocks {
    private static final Shape ONE = new Shape().set(1, 0, 0, 0);
    private static final Shape PURE_OPERATOR = new Shape().set(0, 0, 0, 1);

    /** Of the product of a tensor's diagonal: a determinant below this is rounding. */
    private static final double SINGULAR = 1e-12;

    /** Of two of a kernel's terms: a difference below this is rounding. */
    private static final double ROUNDING = 1e-9;

    /** The right sides of the last triangle. An absent obstacle is infinite. */
    public final double[] f, lower, upper;

    private final Findings findings;
    private final Kernel kernel;
    private final TriangleRun run;
    private final PointData point;
    private final TriangleData triangle;
    private final KernelIntegrals integrals;
    private final SideTerms sides;
    private final IntFunction<LocalMatrices> maker;
    private final boolean linearized, nonconforming;
    private final int m;
    private final LocalMatrices single;
    private final IdentityHashMap<Medium, Shared> byMedium = new IdentityHashMap<>();
    private final @Nullable LocalMatrices[] kept;
    private final double[] edges = new double[4];
    private LocalMatrices matrices;
    private boolean fresh;

    /** The blocks of a medium's last few shapes of triangle. */
    private record Shared(Congruences shapes, @Nullable LocalMatrices[] blocks) {}

    /** Takes over the blocks that this array holds for a triangle, and leaves its new ones there, unless it is empty. */
    LocalBlocks(Formulation formulation, Setting setting, Findings findings, @Nullable LocalMatrices[] kept) {
        this.kept = kept;
        this.findings = findings;
        Problem problem = setting.problem();
        Space space = setting.space();
        kernel = formulation.kernel();
        run = new TriangleRun(
                problem,
                setting.mesh(),
                setting.geometryOrder(),
                formulation.rule(problem),
                setting.mesh().triangleCount());
        point = new PointData(formulation, problem, run.cell(), setting.offset());
        triangle = point.triangle(run.cell());
        integrals = new KernelIntegrals(formulation, problem, point, run.cell(), setting.offset());
        sides = new SideTerms(setting, run.cell(), formulation.multiplier().isPresent());
        linearized = problem.linearization().isPresent();
        nonconforming = !space.basis().isContinuous()
                && kernel.edges().isEmpty()
                && !linearized
                && problem.terms().contains(Term.TENSOR);
        m = formulation.multipliers(run.rule());
        boolean symmetric = formulation.isSymmetric(problem);
        maker = count -> new LocalMatrices(space, count, formulation.isPointwise(), symmetric);
        single = maker.apply(m);
        matrices = single;
        f = new double[single.n];
        lower = new double[m + sides.mostMultipliers()];
        upper = new double[lower.length];
    }

    public LocalMatrices matrices() {
        return matrices;
    }

    /** False if the matrices are those of an earlier triangle, unchanged. */
    public boolean isFresh() {
        return fresh;
    }

    /** Integrates these triangles in their order, and calls the body with each. */
    void forEach(int from, int to, IntConsumer body) {
        run.forEachInOrder(from, to, () -> {
            Shared shared = mayShare(run.medium())
                    ? byMedium.computeIfAbsent(
                            run.medium(),
                            medium -> new Shared(new Congruences(), new LocalMatrices[Congruences.PLACES]))
                    : null;
            double[][] weights = run.weights();
            for (int i = 0; i < run.size(); i++) {
                integrate(i, shared, weights);
                body.accept(run.triangle(i));
            }
        });
        requireDeclaredSymmetry();
    }

    /** Whether the matrices have so far not depended on the load, which would differ in the next time step. */
    boolean ignoresLoad() {
        return integrals.ignoresLoad();
    }

    private boolean mayShare(Medium medium) {
        return !linearized && !run.isCurved() && LowerOrderData.hasConstantOperator(medium);
    }

    private void integrate(int i, @Nullable Shared shared, double[][] weights) {
        point.samples.moveTo(run, i);
        int t = run.triangle(i);
        boolean onFlux = sides.touch(t), inherited = kept.length > 0 && kept[t] != null;
        chooseMatrices(i, onFlux ? null : shared);
        if (fresh) {
            integrateMatrices();
        }
        // A side adds to the matrices and to the right sides together, so its triangle is never kept.
        if (kept.length > 0 && !onFlux) {
            kept[t] = matrices;
        }
        if (fresh || inherited || !integrals.hasUniformLoad()) {
            integrals.integrateLoad(matrices, weights, i);
        }
        for (int j = 0; j < f.length; j++) {
            f[j] = matrices.f[j];
        }
        if (m > 0) {
            integrals.integrateObstacle(1, matrices.s, weights, i, lower);
            integrals.integrateObstacle(-1, matrices.s, weights, i, upper);
        }
        if (onFlux) {
            sides.add(matrices, m, f, lower, upper);
        }
        if (fresh) {
            findings.sawBlocks(matrices.eliminate(), matrices.hasDefiniteC());
        }
        matrices.reduce(f, lower, upper);
    }

    /** Those of an earlier step, those of a congruent triangle, or room for fresh ones. */
    private void chooseMatrices(int i, @Nullable Shared shared) {
        int t = run.triangle(i);
        LocalMatrices earlier = kept.length > 0 ? kept[t] : null;
        fresh = earlier == null;
        if (earlier != null) {
            matrices = earlier;
        } else if (shared != null && integrals.ignoresPlace()) {
            findCongruent(i, shared);
        } else {
            int more = sides.touch(t) ? sides.multipliers(t) : 0;
            matrices = more > 0 || kept.length > 0 ? maker.apply(m + more) : single;
        }
    }

    private void findCongruent(int i, Shared shared) {
        run.edges(i, edges);
        int place = shared.shapes.find(edges);
        fresh = place < 0;
        if (fresh) {
            place = shared.shapes.add(edges);
        }
        LocalMatrices blocks = shared.blocks[place];
        if (blocks == null || (fresh && kept.length > 0)) {
            blocks = maker.apply(m);
            shared.blocks[place] = blocks;
        }
        matrices = blocks;
    }

    private void integrateMatrices() {
        Cell cell = point.samples.cell();
        if (nonconforming) {
            requireDefinite(cell);
        }
        integrals.integrateMatrices(matrices);
        findings.sawCoefficient(cell.meanCoefficient());
        double alpha = cell.hasLinearizedCoefficient() ? 0 : alpha();
        if (alpha > 0) {
            findings.sawAlpha(alpha, triangle.inverseConstant());
        }
    }

    /** Only the whole gradient bounds the jumps of a nonconforming function, so without it u_h does not converge. */
    private static void requireDefinite(Cell cell) {
        double mixed = cell.coefficient(0, 0, 1), product = cell.coefficient(0, 0, 0) * cell.coefficient(0, 1, 1);
        if (product - mixed * mixed <= SINGULAR * product) {
            throw new InputException(
                    "the method's functions jump across edges, and it has no terms there, so it does not cover a singular tensor, which this problem has at "
                            + Messages.point(cell.x(0), cell.y(0))
                            + "; use a continuous element, or one with a penalty on edges");
        }
    }

    /** The kernel's g for the unknown u − offset, from the obstacle less the offset. */
    public static double shiftedG(Kernel kernel, Kernel.Point p, double obstacle, double xi, double offset) {
        double g = kernel.g(p, obstacle, xi);
        if (offset == 0 || kernel.b(p, xi, ONE) == xi) {
            return g;
        }
        return g + (kernel.g(p, offset, xi) - kernel.g(p, 0, xi)) - offset * kernel.b(p, xi, ONE);
    }

    /** The α with which the kernel takes ‖S u‖² from the energy, once λ has made up for what it can. */
    private double alpha() {
        double skew = matrices.symmetric ? 0 : kernel.b(point, 1, PURE_OPERATOR) - kernel.d(point, 1, PURE_OPERATOR);
        double taken = -kernel.a(point, PURE_OPERATOR, PURE_OPERATOR);
        double net = taken + (skew == 0 ? 0 : skew * skew / (4 * kernel.c(point, 1, 1)));
        return net > ROUNDING * Math.abs(taken) ? net * triangle.scale() : 0;
    }

    /** Only half of a symmetric A is integrated, so a kernel that wrongly claims symmetry would go unnoticed. */
    private void requireDeclaredSymmetry() {
        Cell cell = point.samples.cell();
        double h = triangle.h();
        double bend = cell.hasLinearizedCoefficient() ? 0 : triangle.coefficient() / (h * h);
        Shape u = new Shape().set(0.3, 0.7 / h, -1.1 / h, 1.3 * bend);
        Shape v = new Shape().set(-1.7, 1.9 / h, 0.2 / h, 2.3 * bend);
        if (matrices.symmetric
                && !(isClose(kernel.a(point, u, v), kernel.a(point, v, u))
                        && isClose(kernel.b(point, 0.7, u), kernel.d(point, 0.7, u)))) {
            throw new SolveException(
                    "the kernel is not symmetric, or gives no number; a nonsymmetric kernel must return false from isSymmetric()");
        }
    }

    private static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= ROUNDING * Math.abs(a);
    }
}
