package org.obstaclefem.internal.runs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.internal.forms.MappedPoints;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.internal.algebra.dense.Rows;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;

/**
 * The points of a rule on one run of triangles after another. The triangles of a run share their medium, and are all
 * straight or all curved. For one thread.
 */
public final class TriangleRun {
    /** The rows of a run stay in the processor's second cache with about so many points. */
    private static final int POINTS = 2048;

    /** In a shorter run, starting a loop costs more than running it; a longer one gains nothing. */
    private static final int SHORTEST = 16, LONGEST = 256;

    private static final int MOST_PATCHES = 16, FEWEST_PIECES = 64;

    final Problem problem;
    final int[] triangles;

    /** The straight triangles: the first corner, the Jacobian ∂(x, y)/∂(s, t), and the area or the side's length. */
    final double[] x0, y0, xs, xt, ys, yt, measure;

    /** Counts the runs, so that what is computed on demand knows when it is stale. */
    int number;

    private final Cell cell;
    private final Mesh mesh;
    private final Quadrature rule;
    private final Selection chosen;
    private final double[][] x, y, weights;
    private final double[] sums;
    private final TriangleMap map;
    private final int order;
    private @Nullable MappedPoints curved;
    private @Nullable EquationRows equation;
    private int size, measured, weighed, placed;

    public TriangleRun(Solution solution, Quadrature rule) {
        this(
                solution.problem(),
                solution.mesh(),
                solution.geometryOrder(),
                rule,
                solution.mesh().triangleCount());
    }

    /** With curved triangles mapped to the given order, and room for no more than so many triangles. */
    public TriangleRun(Problem problem, Mesh mesh, int order, Quadrature rule, int most) {
        this.problem = problem;
        this.mesh = mesh;
        this.rule = rule;
        this.order = order;
        map = new TriangleMap(mesh, order);
        cell = new Cell(problem, mesh, order, rule);
        triangles = new int[Math.min(Math.min(most, LONGEST), Math.max(SHORTEST, POINTS / rule.size()))];
        chosen = new Selection(problem, mesh, order > 1, triangles);
        x0 = newRow();
        y0 = newRow();
        xs = newRow();
        xt = newRow();
        ys = newRow();
        yt = newRow();
        measure = newRow();
        sums = newRow();
        x = newRows();
        y = newRows();
        weights = newRows();
    }

    /** The triangles in one piece of a loop that only reads. Longer pieces spare a large mesh the setting up of runs. */
    public static int piece(Mesh mesh) {
        return Patches.SIZE
                * Math.max(1, Math.min(MOST_PATCHES, mesh.triangleCount() / (FEWEST_PIECES * Patches.SIZE)));
    }

    /** Calls the body on runs that make up these triangles in their order. */
    public void forEachInOrder(int from, int to, Runnable body) {
        chosen.inOrder(from, to, counted(body));
    }

    /** The same in any order, which gives longer runs along a curve. */
    public void forEach(int from, int to, Runnable body) {
        chosen.straightFirst(from, to, counted(body));
    }

    public void forEach(int[] some, Runnable body) {
        chosen.straightFirst(k -> some[k], some.length, counted(body));
    }

    private Runnable counted(Runnable body) {
        return () -> {
            number++;
            size = chosen.size;
            body.run();
        };
    }

    /** Fills the rows of the straight triangles, unless that has been done for this run. */
    void measureStraight() {
        if (measured == number) {
            return;
        }
        measured = number;
        for (int i = 0; i < size; i++) {
            int a = mesh.vertex(triangles[i], 0), b = mesh.vertex(triangles[i], 1), c = mesh.vertex(triangles[i], 2);
            double left = mesh.x(a), bottom = mesh.y(a);
            x0[i] = left;
            y0[i] = bottom;
            xs[i] = mesh.x(b) - left;
            ys[i] = mesh.y(b) - bottom;
            xt[i] = mesh.x(c) - left;
            yt[i] = mesh.y(c) - bottom;
        }
        for (int i = 0; i < size; i++) {
            measure[i] = rule.side() < 0 ? determinant(i) / 2 : Math.sqrt(sideX(i) * sideX(i) + sideY(i) * sideY(i));
        }
    }

    double determinant(int i) {
        return xs[i] * yt[i] - xt[i] * ys[i];
    }

    /** The straight side that the rule lies on, from its start to its end. */
    double sideX(int i) {
        return alongSide(xs[i], xt[i]);
    }

    double sideY(int i) {
        return alongSide(ys[i], yt[i]);
    }

    private double alongSide(double byS, double byT) {
        return switch (rule.side()) {
            case 0 -> byS;
            case 1 -> byT - byS;
            default -> -byT;
        };
    }

    private void place() {
        if (placed == number) {
            return;
        }
        placed = number;
        measureStraight();
        for (int q = 0; !isCurved() && q < x.length; q++) {
            Rows.place(x[q], x0, rule.s(q), xs, rule.t(q), xt, size);
            Rows.place(y[q], y0, rule.s(q), ys, rule.t(q), yt, size);
        }
        for (int i = 0; isCurved() && i < size; i++) {
            placeCurved(i);
        }
    }

    /** The cell would also sample κ at each point. */
    private void placeCurved(int i) {
        if (curved == null) {
            curved = new MappedPoints(map, order, rule);
        }
        map.moveTo(triangles[i]);
        curved.place();
        for (int q = 0; q < x.length; q++) {
            x[q][i] = curved.x[q];
            y[q][i] = curved.y[q];
            weights[q][i] = curved.weight[q];
        }
    }

    /** The number of triangles in this run. */
    public int size() {
        return size;
    }

    /** The number of points on each. */
    public int points() {
        return x.length;
    }

    public Quadrature rule() {
        return rule;
    }

    public int triangle(int i) {
        return triangles[i];
    }

    public Medium medium() {
        return chosen.medium;
    }

    public boolean isCurved() {
        return chosen.curved;
    }

    /** The run's one cell, wherever it stands. */
    public Cell cell() {
        return cell;
    }

    /** The same cell, moved to triangle i. */
    public Cell cell(int i) {
        if (cell.triangle() != triangles[i]) {
            cell.moveTo(triangles[i]);
        }
        return cell;
    }

    /** Triangle i's straight edges from its first corner: x and y of the first, then of the second. */
    public void edges(int i, double[] out) {
        measureStraight();
        out[0] = xs[i];
        out[1] = ys[i];
        out[2] = xt[i];
        out[3] = yt[i];
    }

    /** The longest straight edge. */
    public double h(int i) {
        measureStraight();
        double dx = xt[i] - xs[i], dy = yt[i] - ys[i];
        double first = xs[i] * xs[i] + ys[i] * ys[i], second = xt[i] * xt[i] + yt[i] * yt[i], third = dx * dx + dy * dy;
        return Math.sqrt(Math.max(third, Math.max(first, second)));
    }

    /** The height over the longest straight edge. */
    public double width(int i) {
        double h = h(i);
        return determinant(i) / h;
    }

    public double[][] x() {
        place();
        return x;
    }

    public double[][] y() {
        place();
        return y;
    }

    public double[][] weights() {
        if (isCurved()) {
            place();
        } else if (weighed != number) {
            weighed = number;
            measureStraight();
            for (int q = 0; q < weights.length; q++) {
                Rows.scale(weights[q], rule.weight(q), measure, size);
            }
        }
        return weights;
    }

    public EquationRows equation() {
        if (equation == null) {
            equation = new EquationRows(this);
        }
        equation.update();
        return equation;
    }

    /** A new row, with room for any run. */
    public double[] newRow() {
        return new double[triangles.length];
    }

    /** One for each point. */
    public double[][] newRows() {
        return newRows(rule.size());
    }

    public double[][] newRows(int count) {
        double[][] rows = new double[count][];
        for (int q = 0; q < count; q++) {
            rows[q] = newRow();
        }
        return rows;
    }

    /** Writes a function's values, and returns the rows. */
    public double[][] evaluate(ScalarFunction function, double[][] out) {
        for (int q = 0; q < out.length; q++) {
            if (function.isConstant()) {
                measureStraight();
                Arrays.fill(out[q], 0, size, function.at(x0[0], y0[0]));
            } else {
                function.at(x()[q], y()[q], out[q], size);
            }
        }
        return out;
    }

    /** The integral over all triangles of the run. */
    public double total(double[][] integrand) {
        Arrays.fill(sums, 0, size, 0);
        for (int q = 0; q < integrand.length; q++) {
            Rows.addProduct(sums, weights()[q], integrand[q], size);
        }
        return Rows.sum(sums, size);
    }
}
