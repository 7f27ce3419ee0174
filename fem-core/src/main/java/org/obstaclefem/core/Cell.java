package org.obstaclefem.core;

import static org.obstaclefem.core.internal.forms.MappedPoints.FACTORS;
import static org.obstaclefem.core.internal.forms.MappedPoints.KAPPA;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.data.Conductivity;
import org.obstaclefem.core.data.Linearization;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.internal.forms.LowerOrderData;
import org.obstaclefem.core.internal.forms.MappedPoints;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;

/**
 * The points of a rule on one triangle at a time, with the geometry and the equation there. A cell is a cursor for
 * one thread: move it from triangle to triangle, and read it in between.
 *
 * <p>The equation L u − λ = f − ∇·F is stated here alone. Its weak form has the integrands {@link #weak} and
 * {@link #source}, and its strong form the sides {@link #strong} and {@link #strongLoad}. In a time step they hold the
 * time derivative, and in a step of Newton's method they are linearized.
 */
public final class Cell {
    /** On a side, κ is extrapolated from this far inside, because it may jump at the side itself. */
    private static final double INSIDE = 1e-4;

    private final Problem problem;
    private final Mesh mesh;
    private final int order;
    private final Quadrature rule;
    private final TriangleMap map;
    private final IntFunction<Medium> media;
    private final Problem.@Nullable Step step;
    private final boolean lowerOrderTerms, flows;
    private final MappedPoints points;
    private final double[] x, y, weight, normal, factors;

    /** For each point, if κ is a law in a step of Newton's method; otherwise empty. */
    private final Linearization.Tangent[] tangents;

    private int triangle = -1;
    private int stride;
    private double h, straightDeterminant, area, meanKappa;

    /** On a uniform triangle most users need no derivatives, so their factors wait until one does. */
    private boolean hasFactors;

    /** Whether the first point's κ is that of a uniform triangle in this medium. */
    private boolean hasUniformKappa;

    private Medium medium;
    private Conductivity kappa;
    private LowerOrderData lowerOrder;
    private boolean nonlinearKappa, nonlinearLoad;
    private Field.@Nullable Sampler history;
    private Linearization.@Nullable Sampler laws;

    /** A cell whose curved triangles are mapped to the given order; order 1 keeps all straight. */
    public Cell(Problem problem, Mesh mesh, int order, Quadrature rule) {
        this.problem = problem;
        this.mesh = mesh;
        this.order = order;
        this.rule = rule;
        map = new TriangleMap(mesh, order);
        media = problem.media(mesh);
        step = problem.step();
        lowerOrderTerms =
                problem.terms().contains(Term.ADVECTION) || problem.terms().contains(Term.REACTION);
        flows = problem.terms().contains(Term.FLOW);
        points = new MappedPoints(map, order, rule);
        x = points.x;
        y = points.y;
        weight = points.weight;
        normal = points.normal;
        factors = points.factors;
        tangents = new Linearization.Tangent[problem.linearization().isPresent() ? rule.size() : 0];
        enter(media.apply(0));
    }

    private void enter(Medium next) {
        medium = next;
        kappa = new Conductivity(next);
        lowerOrder = new LowerOrderData(this, next, step == null ? 0 : step.shift());
        nonlinearKappa = tangents.length > 0 && next.hasNonlinearCoefficient();
        nonlinearLoad = tangents.length > 0 && next.hasNonlinearLoad();
        hasUniformKappa = false;
    }

    private Linearization.Sampler laws() {
        if (laws == null) {
            laws = problem.linearization().orElseThrow().on(this);
        }
        return laws;
    }

    /** A new cell for the same problem and geometry, with other points. */
    public Cell with(Quadrature other) {
        return new Cell(problem, mesh, order, other);
    }

    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    public void moveTo(int next) {
        triangle = next;
        map.moveTo(next);
        h = Double.NaN;
        straightDeterminant = map.determinant();
        Medium found = media.apply(next);
        if (found != medium) {
            enter(found);
        }
        area = points.place();
        stride = !map.isCurved() && (nonlinearKappa ? laws().isUniform() : kappa.isConstant()) ? 0 : FACTORS;
        hasFactors = stride > 0 || nonlinearKappa || !hasUniformKappa || !(straightDeterminant > 0);
        if (hasFactors) {
            sampleKappa();
        }
    }

    private void sampleKappa() {
        double integral = 0;
        for (int q = 0; q < (stride == 0 ? 1 : x.length); q++) {
            if (map.isCurved()) {
                map.evaluate(rule.s(q), rule.t(q));
            }
            if (nonlinearKappa) {
                tangents[q] = laws().diffusion(q);
                points.setKappa(q, tangents[q].xx(), tangents[q].xy(), tangents[q].yy(), 0, 0);
            } else {
                double s = rule.s(q), t = rule.t(q);
                double inward = Math.min(1 - s - t, Math.min(s, t)) < INSIDE / 10 && stride > 0 ? INSIDE : 0;
                double ds = inward * (1.0 / 3 - s), dt = inward * (1.0 / 3 - t);
                kappa.moveTo(x[q], y[q], map.xs() * ds + map.xt() * dt, map.ys() * ds + map.yt() * dt, width());
                points.setKappa(q, kappa.xx(), kappa.xy(), kappa.yy(), kappa.divergenceX(), kappa.divergenceY());
            }
            points.setFactors(q);
            integral += weight[q] * coefficient(q);
        }
        hasUniformKappa = stride == 0 && !nonlinearKappa;
        if (nonlinearKappa) {
            meanKappa = laws().scale();
        } else {
            meanKappa = stride == 0 ? coefficient(0) : integral / area;
        }
    }

    /**
     * Maps a function from the reference triangle to point q.
     *
     * @param reference holds from {@code offset} on the value and the derivatives by s, t, ss, st and tt
     * @return out
     */
    public Shape map(int q, double[] reference, int offset, Shape out) {
        if (!hasFactors) {
            points.setFactors(0);
            hasFactors = true;
        }
        return points.map(stride * q, reference, offset, out);
    }

    public Quadrature rule() {
        return rule;
    }

    public Mesh mesh() {
        return mesh;
    }

    public int triangle() {
        return triangle;
    }

    /** The functions that hold on this triangle. */
    public Medium medium() {
        return medium;
    }

    /** The number of points. */
    public int size() {
        return x.length;
    }

    /** Whether the triangle is straight and κ is constant on it. */
    public boolean isUniform() {
        return stride == 0;
    }

    /** Whether κ is here the tangent of a nonlinear law, and so differs from one Newton step to the next. */
    public boolean hasLinearizedCoefficient() {
        return nonlinearKappa;
    }

    public boolean isStraight() {
        return !map.isCurved();
    }

    /** The longest straight edge. */
    public double h() {
        if (Double.isNaN(h)) {
            h = map.diameter();
        }
        return h;
    }

    /** The height over the longest straight edge. */
    public double width() {
        return Math.abs(straightDeterminant) / h();
    }

    /** The sum of the weights: the area, or for a rule on a side, its length. */
    public double measure() {
        return area;
    }

    /** The mean of {@link #coefficient(int)} over the points. */
    public double meanCoefficient() {
        return meanKappa;
    }

    public double x(int q) {
        return x[q];
    }

    public double y(int q) {
        return y[q];
    }

    public double weight(int q) {
        return weight[q];
    }

    /** The outward unit normal, for a rule on a side. */
    public double normalX(int q) {
        return normal[2 * q];
    }

    public double normalY(int q) {
        return normal[2 * q + 1];
    }

    /** κ; of a tensor, half its trace. */
    public double coefficient(int q) {
        return (factors[stride * q + KAPPA] + factors[stride * q + KAPPA + 2]) / 2;
    }

    /** An entry of κ as a tensor, with rows and columns 0 and 1. */
    public double coefficient(int q, int row, int column) {
        return factors[stride * q + KAPPA + row + column];
    }

    /** The value of a function at point q. */
    public double value(ScalarFunction function, int q) {
        return function.at(x[q], y[q]);
    }

    /** f. */
    public double load(int q) {
        return (nonlinearLoad ? laws().load(q) : value(medium.load(), q)) + historyLoad(q);
    }

    private double historyLoad(int q) {
        if (step == null) {
            return 0;
        }
        if (history == null) {
            history = step.history().on(this);
        }
        return value(medium.capacity(), q) * history.value(q);
    }

    /** F_x. */
    public double flowX(int q) {
        return flows ? lowerOrder.flow()[3 * q] + (nonlinearKappa ? tangent(q).flowX() : 0) : 0;
    }

    public double flowY(int q) {
        return flows
                ? lowerOrder.flow()[3 * q + 1] + (nonlinearKappa ? tangent(q).flowY() : 0)
                : 0;
    }

    /** ∇·F. */
    public double flowDivergence(int q) {
        return flows
                ? lowerOrder.flow()[3 * q + 2] + (nonlinearKappa ? tangent(q).flowDivergence() : 0)
                : 0;
    }

    /** F·n at point q of a rule on a side. Boundary conditions and the balance across an edge hold for the flux less this. */
    public double normalFlow(int q) {
        return flowX(q) * normal[2 * q] + flowY(q) * normal[2 * q + 1];
    }

    private Linearization.Tangent tangent(int q) {
        return tangents[stride == 0 ? 0 : q];
    }

    /** w·(dx, dy), where a κ that depends on u has added w u to the flux. */
    private double drift(int q, double dx, double dy) {
        return nonlinearKappa ? tangent(q).driftX() * dx + tangent(q).driftY() * dy : 0;
    }

    /** b_x. */
    public double velocityX(int q) {
        return lowerOrderTerms ? lowerOrder.transport()[3 * q] : 0;
    }

    public double velocityY(int q) {
        return lowerOrderTerms ? lowerOrder.transport()[3 * q + 1] : 0;
    }

    /** c, which may be negative. */
    public double reaction(int q) {
        return lowerOrderTerms ? lowerOrder.transport()[3 * q + 2] + (nonlinearLoad ? laws().reaction(q) : 0) : 0;
    }

    /** κ∇u·∇v. */
    public double diffusion(int q, Shape u, Shape v) {
        int at = stride * q + KAPPA;
        return (factors[at] * u.dx() + factors[at + 1] * u.dy()) * v.dx()
                + (factors[at + 1] * u.dx() + factors[at + 2] * u.dy()) * v.dy();
    }

    /** The integrand of a(u, v): κ∇u·∇v + (b·∇u + c u) v. */
    public double weak(int q, Shape u, Shape v) {
        return diffusion(q, u, v) + u.value() * drift(q, v.dx(), v.dy()) + lowerOrder(q, u) * v.value();
    }

    /** The integrand of the weak form's right side: f v + F·∇v. */
    public double source(int q, Shape v) {
        return load(q) * v.value() + flowX(q) * v.dx() + flowY(q) * v.dy();
    }

    /** L u = −∇·(κ∇u) + b·∇u + c u. */
    public double strong(int q, Shape u) {
        return lowerOrder(q, u) - drift(q, u.dx(), u.dy()) - u.operator();
    }

    /** f − ∇·F, the right side that goes with {@link #strong}. */
    public double strongLoad(int q) {
        return load(q) - flowDivergence(q);
    }

    /**
     * The force λ = L v − f + ∇·F that holds any function v in balance, from its value and derivatives. Nonlinear laws
     * are taken at v, and not linearized.
     */
    public double force(int q, double v, double dx, double dy, double dxx, double dxy, double dyy) {
        double diffusion =
                nonlinearKappa ? laws().divergence(q, v, dx, dy, dxx, dxy, dyy) : operator(q, dx, dy, dxx, dxy, dyy);
        double load = nonlinearLoad ? laws().load(q, v) : value(medium.load(), q);
        double[] transport = lowerOrder.transport();
        return transport[3 * q] * dx
                + transport[3 * q + 1] * dy
                + transport[3 * q + 2] * v
                - diffusion
                - (load + historyLoad(q))
                + lowerOrder.flow()[3 * q + 2];
    }

    private double lowerOrder(int q, Shape u) {
        if (!lowerOrderTerms) {
            return 0;
        }
        double[] at = lowerOrder.transport();
        double c = nonlinearLoad ? reaction(q) : at[3 * q + 2];
        return at[3 * q] * u.dx() + at[3 * q + 1] * u.dy() + c * u.value();
    }

    /** ∇·(κ∇v) at point q for a scalar κ, from the gradient and the Laplacian of v. */
    public double operator(int q, double dx, double dy, double laplacian) {
        return operator(q, dx, dy, laplacian / 2, 0, laplacian / 2);
    }

    /** ∇·(κ∇v) at point q, from the first and second derivatives of v. */
    public double operator(int q, double dx, double dy, double dxx, double dxy, double dyy) {
        int at = stride * q + KAPPA;
        return factors[at] * dxx
                + 2 * factors[at + 1] * dxy
                + factors[at + 2] * dyy
                + factors[at + 3] * dx
                + factors[at + 4] * dy;
    }

    /** The outward flux κ∇v·n at point q of a rule on a side. */
    public double flux(int q, Shape v) {
        int at = stride * q + KAPPA;
        return (factors[at] * v.dx() + factors[at + 1] * v.dy()) * normal[2 * q]
                + (factors[at + 1] * v.dx() + factors[at + 2] * v.dy()) * normal[2 * q + 1]
                + v.value() * drift(q, normal[2 * q], normal[2 * q + 1]);
    }
}
