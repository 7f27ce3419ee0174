package org.obstaclefem.core;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.data.Conductivity;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.Messages;

/**
 * The points of a rule on one triangle at a time, with the geometry and the equation there. A cell is a cursor for
 * one thread: move it from triangle to triangle, and read it in between.
 *
 * <p>The equation is stated here alone: {@link #weak} is its form, {@link #strong} its operator L, and {@link #load}
 * its right side. In a time step they hold the time derivative.
 */
public final class Cell {
    // For each point: the inverse Jacobian, the operator's factors of v_ss, v_st, v_tt, v_x and v_y, then κ and ∇·κ.
    private static final int FACTORS = 14;
    private static final int KAPPA = 9;

    /** On a side, κ is extrapolated from this far inside, because it may jump at the side itself. */
    private static final double INSIDE = 1e-4;

    private final Problem problem;
    private final Mesh mesh;
    private final int order;
    private final Quadrature rule;
    private final TriangleMap map;
    private final IntFunction<Medium> media;
    private final Problem.@Nullable Step step;
    private final boolean lowerOrderTerms;
    private final double[] x, y, weight, normal, factors;

    /** b and c at each point, filled in when first asked for. */
    private final double[] transport;

    private boolean hasTransport;
    private int triangle = -1;
    private int stride;
    private double h, straightDeterminant, area, meanKappa;

    /** On a uniform triangle most users need no derivatives, so their factors wait until one does. */
    private boolean hasFactors;

    /** Whether the first point's κ is that of a uniform triangle in this medium. */
    private boolean hasUniformKappa;

    private Medium medium;
    private Conductivity kappa;
    private Field.@Nullable Sampler history;

    /** A cell whose curved triangles are mapped to the given order; order 1 keeps all straight. */
    public Cell(Problem problem, Mesh mesh, int order, Quadrature rule) {
        this.problem = problem;
        this.mesh = mesh;
        this.order = order;
        this.rule = rule;
        map = new TriangleMap(mesh, order);
        media = problem.media(mesh);
        medium = media.apply(0);
        kappa = new Conductivity(medium);
        step = problem.step();
        lowerOrderTerms =
                problem.terms().contains(Term.ADVECTION) || problem.terms().contains(Term.REACTION);
        x = new double[rule.size()];
        y = new double[rule.size()];
        weight = new double[rule.size()];
        normal = new double[2 * rule.size()];
        factors = new double[FACTORS * rule.size()];
        transport = new double[3 * rule.size()];
    }

    /** A new cell for the same problem and geometry, with other points. */
    public Cell with(Quadrature points) {
        return new Cell(problem, mesh, order, points);
    }

    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    public void moveTo(int next) {
        triangle = next;
        hasTransport = false;
        map.moveTo(next);
        h = Double.NaN;
        straightDeterminant = map.determinant();
        Medium found = media.apply(next);
        if (found != medium) {
            medium = found;
            kappa = new Conductivity(found);
            hasUniformKappa = false;
        }
        stride = map.isCurved() || !kappa.isConstant() ? FACTORS : 0;
        hasFactors = stride > 0;
        if (stride == 0) {
            placeUniformly();
        } else {
            placePointByPoint();
        }
    }

    /** The common case: one Jacobian and one κ serve all points. */
    private void placeUniformly() {
        area = rule.side() < 0 ? straightDeterminant / 2 : setNormal(0);
        for (int q = 2; rule.side() >= 0 && q < normal.length; q++) {
            normal[q] = normal[q - 2];
        }
        map.evaluate(0, 0);
        double x0 = map.x(), y0 = map.y(), xs = map.xs(), xt = map.xt(), ys = map.ys(), yt = map.yt();
        for (int q = 0; q < x.length; q++) {
            double s = rule.s(q), t = rule.t(q);
            x[q] = x0 + s * xs + t * xt;
            y[q] = y0 + s * ys + t * yt;
            weight[q] = rule.weight(q) * area;
        }
        if (!hasUniformKappa || !(straightDeterminant > 0)) {
            kappa.moveTo(x[0], y[0], 0, 0, width());
            setFactors(0);
            meanKappa = coefficient(0);
            hasUniformKappa = true;
        }
    }

    private void placePointByPoint() {
        hasUniformKappa = false;
        area = 0;
        double integral = 0;
        double width = width();
        for (int q = 0; q < x.length; q++) {
            map.evaluate(rule.s(q), rule.t(q));
            x[q] = map.x();
            y[q] = map.y();
            weight[q] = rule.weight(q) * (rule.side() < 0 ? map.determinant() / 2 : setNormal(q));
            double inward =
                    Math.min(1 - rule.s(q) - rule.t(q), Math.min(rule.s(q), rule.t(q))) < INSIDE / 10 ? INSIDE : 0;
            double ds = inward * (1.0 / 3 - rule.s(q));
            double dt = inward * (1.0 / 3 - rule.t(q));
            kappa.moveTo(x[q], y[q], map.xs() * ds + map.xt() * dt, map.ys() * ds + map.yt() * dt, width);
            setFactors(FACTORS * q);
            area += weight[q];
            integral += weight[q] * coefficient(q);
        }
        meanKappa = integral / area;
    }

    /** Returns the length of the tangent. */
    private double setNormal(int q) {
        double ds = rule.side() == 0 ? 1 : rule.side() == 1 ? -1 : 0;
        double dt = rule.side() == 0 ? 0 : rule.side() == 1 ? 1 : -1;
        double dx = map.xs() * ds + map.xt() * dt;
        double dy = map.ys() * ds + map.yt() * dt;
        double length = Math.sqrt(dx * dx + dy * dy);
        normal[2 * q] = dy / length;
        normal[2 * q + 1] = -dx / length;
        return length;
    }

    /** With G = J⁻¹κJ⁻ᵀ and the map F: ∇·(κ∇v) = G:D²v + (∇·κ − G:D²F)·∇v, D² taken in s and t. */
    private void setFactors(int at) {
        if (!(map.determinant() > 0)) {
            throw new InputException(
                    "the triangle at " + Messages.point(map.x(), map.y()) + " folds over when mapped to order " + order
                            + ": the curve there bends too much for the first mesh; make that finer");
        }
        double inverse = 1 / map.determinant();
        double sx = map.yt() * inverse;
        double sy = -map.xt() * inverse;
        double tx = -map.ys() * inverse;
        double ty = map.xs() * inverse;
        double alongX = kappa.xx() * sx + kappa.xy() * sy;
        double alongY = kappa.xy() * sx + kappa.yy() * sy;
        double ss = alongX * sx + alongY * sy;
        double st = 2 * (alongX * tx + alongY * ty);
        double tt = kappa.xx() * tx * tx + 2 * kappa.xy() * tx * ty + kappa.yy() * ty * ty;
        factors[at] = sx;
        factors[at + 1] = tx;
        factors[at + 2] = sy;
        factors[at + 3] = ty;
        factors[at + 4] = ss;
        factors[at + 5] = st;
        factors[at + 6] = tt;
        factors[at + 7] = kappa.divergenceX() - map.bendX(ss, st, tt);
        factors[at + 8] = kappa.divergenceY() - map.bendY(ss, st, tt);
        factors[at + KAPPA] = kappa.xx();
        factors[at + KAPPA + 1] = kappa.xy();
        factors[at + KAPPA + 2] = kappa.yy();
        factors[at + KAPPA + 3] = kappa.divergenceX();
        factors[at + KAPPA + 4] = kappa.divergenceY();
    }

    /**
     * Maps a function from the reference triangle to point q.
     *
     * @param reference holds from {@code offset} on the value and the derivatives by s, t, ss, st and tt
     * @return out
     */
    public Shape map(int q, double[] reference, int offset, Shape out) {
        if (!hasFactors) {
            setFactors(0);
            hasFactors = true;
        }
        double[] f = factors;
        int at = stride * q;
        double dx = f[at] * reference[offset + 1] + f[at + 1] * reference[offset + 2];
        double dy = f[at + 2] * reference[offset + 1] + f[at + 3] * reference[offset + 2];
        double second = f[at + 4] * reference[offset + 3]
                + f[at + 5] * reference[offset + 4]
                + f[at + 6] * reference[offset + 5];
        return out.set(reference[offset], dx, dy, second + f[at + 7] * dx + f[at + 8] * dy);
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
        double f = medium.load().at(x[q], y[q]);
        if (step == null) {
            return f;
        }
        if (history == null) {
            history = step.history().on(this);
        }
        return f + value(medium.capacity(), q) * history.value(q);
    }

    /** b_x. */
    public double velocityX(int q) {
        return lowerOrderTerms ? transport()[3 * q] : 0;
    }

    public double velocityY(int q) {
        return lowerOrderTerms ? transport()[3 * q + 1] : 0;
    }

    /** c. */
    public double reaction(int q) {
        return lowerOrderTerms ? transport()[3 * q + 2] : 0;
    }

    private double[] transport() {
        if (!hasTransport) {
            sampleTransport();
        }
        return transport;
    }

    private void sampleTransport() {
        for (int q = 0; q < x.length; q++) {
            boolean moves = !medium.velocity().isEmpty();
            transport[3 * q] = moves ? value(medium.velocity().get(0), q) : 0;
            transport[3 * q + 1] = moves ? value(medium.velocity().get(1), q) : 0;
            transport[3 * q + 2] =
                    (medium.reaction().isPresent() ? value(medium.reaction().get(), q) : 0)
                            + (step == null ? 0 : step.shift() * value(medium.capacity(), q));
        }
        hasTransport = true;
    }

    /** κ∇u·∇v. */
    public double diffusion(int q, Shape u, Shape v) {
        int at = stride * q + KAPPA;
        return (factors[at] * u.dx() + factors[at + 1] * u.dy()) * v.dx()
                + (factors[at + 1] * u.dx() + factors[at + 2] * u.dy()) * v.dy();
    }

    /** The integrand of a(u, v): κ∇u·∇v + (b·∇u + c u) v. */
    public double weak(int q, Shape u, Shape v) {
        return diffusion(q, u, v) + lowerOrder(q, u) * v.value();
    }

    /** L u = −∇·(κ∇u) + b·∇u + c u. */
    public double strong(int q, Shape u) {
        return lowerOrder(q, u) - u.operator();
    }

    private double lowerOrder(int q, Shape u) {
        if (!lowerOrderTerms) {
            return 0;
        }
        double[] at = transport();
        return at[3 * q] * u.dx() + at[3 * q + 1] * u.dy() + at[3 * q + 2] * u.value();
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
                + (factors[at + 1] * v.dx() + factors[at + 2] * v.dy()) * normal[2 * q + 1];
    }
}
