package org.obstaclefem.core.internal.assembly;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.internal.fields.LowerOrderData;
import org.obstaclefem.core.space.Space;

/** Integrates a kernel on one triangle after another, and eliminates the interior functions. For one thread. */
public final class LocalBlocks {
    private static final Shape ONE = new Shape().set(1, 0, 0, 0);
    private static final Shape PURE_OPERATOR = new Shape().set(0, 0, 0, 1);

    /** The right sides of the last triangle. An absent obstacle is infinite. */
    public final double[] f, lower, upper;

    private final Findings findings;
    private final Kernel kernel;
    private final Cell cell;
    private final PointData point;
    private final TriangleData triangle;
    private final SideTerms sides;
    private final IntFunction<LocalMatrices> maker;
    private final Congruences congruences;
    private final LocalMatrices single;
    private final boolean pointwise;
    private final boolean constantLoad;
    private final boolean reacts, flows, linearized;
    private final int n, m;
    private final double offset;
    private final double[] table, xi;
    private LocalMatrices matrices;
    private boolean fresh;

    /** What the kernel has been seen to read for the matrices, and for f. */
    private int matricesRead, loadRead;

    LocalBlocks(Formulation formulation, Setting setting, Findings findings) {
        this.findings = findings;
        Problem problem = setting.problem();
        Space space = setting.space();
        kernel = formulation.kernel();
        offset = setting.offset();
        cell = setting.cell(formulation.rule(problem));
        point = new PointData(formulation, problem, cell, offset);
        triangle = new TriangleData(problem, cell, space.element());
        sides = new SideTerms(setting, cell, formulation.multiplier().isPresent());
        pointwise = formulation.isPointwise();
        flows = problem.terms().contains(Term.FLOW);
        linearized = problem.linearization().isPresent();
        constantLoad = problem.hasPiecewiseConstantLoad() && !flows;
        reacts = problem.terms().contains(Term.REACTION);
        n = space.basis().size();
        m = formulation.multipliers(cell.rule());
        table = space.basis().table(cell.rule());
        xi = formulation.multiplierValues(cell.rule());
        boolean symmetric = Symmetry.holds(formulation, problem);
        maker = count -> new LocalMatrices(space, cell.size(), count, pointwise, symmetric);
        congruences = new Congruences(() -> maker.apply(m));
        single = maker.apply(m);
        matrices = single;
        f = new double[n];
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

    void survey(int from, int to) {
        cell.moveTo(from);
        point.samples().survey(from, to);
    }

    void integrate(int t) {
        cell.moveTo(t);
        boolean onFlux = sides.touch(t);
        boolean shared = !onFlux
                && cell.isUniform()
                && !linearized
                && matricesRead == 0
                && LowerOrderData.hasConstantTransport(cell.medium());
        LocalMatrices known = shared ? congruences.find(cell) : null;
        fresh = known == null;
        matrices = known != null
                ? known
                : shared
                        ? congruences.add(cell)
                        : onFlux && sides.multipliers(t) > 0 ? maker.apply(m + sides.multipliers(t)) : single;
        if (fresh) {
            integrateMatrices();
        }
        findings.sawReaction(matrices.reaction, matrices.drowned);
        if (fresh || flows || loadRead != 0) {
            integrateLoad();
        }
        System.arraycopy(matrices.f, 0, f, 0, n);
        integrateObstacle(point.samples().lower(), lower);
        integrateObstacle(point.samples().upper(), upper);
        if (onFlux) {
            sides.add(matrices, m, f, lower, upper);
        }
        if (fresh) {
            findings.sawBlocks(matrices.eliminate(), matrices.hasDefiniteC());
        }
        matrices.reduce(f, lower, upper);
    }

    private void integrateMatrices() {
        LocalMatrices out = matrices;
        out.clear();
        out.s = kernel.s(triangle);
        point.takeRead();
        for (int q = 0; q < cell.size(); q++) {
            point.moveTo(q, out.s);
            addDisplacement(out, q, cell.weight(q));
            for (int k = pointwise ? q : 0; k < (pointwise ? q + 1 : m); k++) {
                addMultiplier(out, q, k, cell.weight(q));
            }
        }
        for (int i = 0; out.symmetric && i < n; i++) {
            for (int j = 0; j < i; j++) {
                out.a[j * n + i] = out.a[i * n + j];
            }
        }
        if (reacts) {
            weighReaction(out);
        }
        int read = point.takeRead();
        matricesRead |= read & ~PointData.UPWIND;
        findings.sawPecletWithoutUpwinding((read & PointData.UPWIND) == 0 && !kernel.upwinds() ? point.peclet() : 0);
        findings.sawCoefficient(cell.meanCoefficient());
        double alpha = cell.hasLinearizedCoefficient() ? 0 : alpha();
        if (alpha > 0) {
            findings.sawAlpha(alpha, triangle.inverseConstant());
        }
    }

    private void weighReaction(LocalMatrices out) {
        double trace = 0;
        for (int i = 0; i < n; i++) {
            trace += out.a[i * n + i];
        }
        out.reaction = cell.measure() * TriangleData.reaction(cell);
        out.drowned = out.reaction < 2 * Equations.ZERO_SUM * trace;
    }

    private void addDisplacement(LocalMatrices out, int q, double w) {
        for (int i = 0; i < n; i++) {
            cell.map(q, table, Basis.JET * (q * n + i), out.shapes[q * n + i]);
        }
        for (int i = 0; i < n; i++) {
            Shape v = out.shapes[q * n + i];
            for (int j = 0, end = out.symmetric ? i + 1 : n; j < end; j++) {
                out.a[i * n + j] += w * kernel.a(point, out.shapes[q * n + j], v);
            }
        }
    }

    private void addMultiplier(LocalMatrices out, int q, int k, double w) {
        double value = xi[q * m + k];
        for (int i = 0; i < n; i++) {
            out.b[k * n + i] += w * kernel.b(point, value, out.shapes[q * n + i]);
            if (!out.symmetric) {
                out.d[k * n + i] += w * kernel.d(point, value, out.shapes[q * n + i]);
            }
        }
        for (int l = pointwise ? k : 0; l < (pointwise ? k + 1 : m); l++) {
            out.c[out.indexInC(k, l)] += w * kernel.c(point, xi[q * m + l], value);
        }
    }

    private void integrateLoad() {
        LocalMatrices out = matrices;
        Arrays.fill(out.f, 0);
        point.takeRead();
        for (int q = 0; q < cell.size(); q++) {
            point.moveTo(q, out.s);
            for (int i = 0; i < n; i++) {
                Shape v = out.shapes[q * n + i];
                out.f[i] +=
                        cell.weight(q) * (kernel.f(point, v) - (offset == 0 ? 0 : offset * kernel.a(point, ONE, v)));
                if (flows) {
                    // The kernel has tested f − ∇·F, which leaves out what F does on the sides.
                    out.f[i] += cell.weight(q)
                            * (cell.flowX(q) * v.dx() + cell.flowY(q) * v.dy() + cell.flowDivergence(q) * v.value());
                }
            }
        }
        loadRead |= point.takeRead() & (constantLoad ? PointData.POSITION : PointData.POSITION | PointData.LOAD);
    }

    private void integrateObstacle(double[] obstacle, double[] out) {
        for (int k = 0; k < m; k++) {
            double sum = 0;
            for (int q = pointwise ? k : 0, end = pointwise ? k + 1 : obstacle.length; q < end; q++) {
                if (Double.isInfinite(obstacle[q])) {
                    sum = obstacle[q];
                    break;
                }
                point.moveTo(q, matrices.s);
                sum += cell.weight(q) * shiftedG(kernel, point, obstacle[q], xi[q * m + k], offset);
            }
            out[k] = sum;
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
        return net > 1e-9 * Math.abs(taken) ? net * triangle.scale() : 0;
    }

    /** Only half of a symmetric A is integrated, so a kernel that wrongly claims symmetry would go unnoticed. */
    void requireDeclaredSymmetry() {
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
        return Math.abs(a - b) <= 1e-10 * Math.abs(a);
    }
}
