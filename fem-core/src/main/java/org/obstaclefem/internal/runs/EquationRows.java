package org.obstaclefem.internal.runs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.internal.forms.LowerOrderData;
import org.obstaclefem.internal.algebra.dense.Rows;

/**
 * The equation at the points of a run, as its cell states it: L v = −κ : D²v + a·∇v + c v, with the load f and the flow F.
 * What is constant in a medium is read once. On a side there are only κ, F and the flux.
 */
public final class EquationRows {
    private static final Shape ONE = new Shape().set(1, 0, 0, 0);
    private static final Shape ALONG_X = new Shape().set(0, 1, 0, 0), ALONG_Y = new Shape().set(0, 0, 1, 0);

    // The places of the coefficients. On a side, the places of a and c hold κn, and the flux of the function 1.
    private static final int XX = 0, XY = 1, YY = 2, A_X = 3, A_Y = 4, C = 5, F_X = 6, F_Y = 7, DIVERGENCE = 8;
    private static final int COEFFICIENTS = 9;

    private final TriangleRun run;
    private final boolean onSide, flows, reacts;
    private final double[] mean;
    private final double[][][] constant = new double[COEFFICIENTS][][];
    private double[][][] varying = {}, rows = constant;
    private double[][] load = {};

    /** The medium whose coefficients the constant rows hold. */
    private @Nullable Medium held;

    private int updated, loaded;

    EquationRows(TriangleRun run) {
        this.run = run;
        onSide = run.rule().side() >= 0;
        flows = run.problem.terms().contains(Term.FLOW);
        reacts = run.problem.terms().contains(Term.REACTION);
        mean = run.newRow();
        Arrays.setAll(constant, k -> Rows.repeated(run.newRow(), run.points()));
    }

    void update() {
        if (updated == run.number) {
            return;
        }
        updated = run.number;
        run.measureStraight();
        if (isConstant(run.medium())) {
            readOnce();
        } else {
            readEverywhere();
        }
    }

    private boolean isConstant(Medium medium) {
        return run.problem.linearization().isEmpty()
                && !flows
                && !(onSide && run.isCurved())
                && LowerOrderData.hasConstantOperator(medium);
    }

    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    private void readOnce() {
        rows = constant;
        if (held != run.medium()) {
            held = run.medium();
            read(run.cell(0), 0, 0);
            for (double[][] coefficient : constant) {
                Arrays.fill(coefficient[0], coefficient[0][0]);
            }
        }
        double xx = rows[XX][0][0], xy = rows[XY][0][0], yy = rows[YY][0][0];
        Arrays.fill(mean, (xx + yy) / 2);
        for (int i = 0; onSide && i < run.size(); i++) {
            double nx = run.sideY(i) / run.measure[i], ny = -run.sideX(i) / run.measure[i];
            rows[A_X][0][i] = xx * nx + xy * ny;
            rows[A_Y][0][i] = xy * nx + yy * ny;
        }
    }

    private void readEverywhere() {
        if (varying.length == 0) {
            varying = new double[COEFFICIENTS][][];
            Arrays.setAll(varying, k -> k < F_X || flows ? run.newRows() : constant[k]);
        }
        rows = varying;
        boolean withLoad = !onSide && run.problem.isBoundToMesh();
        for (int i = 0; i < run.size(); i++) {
            Cell cell = run.cell(i);
            mean[i] = cell.meanCoefficient();
            for (int q = 0; q < cell.size(); q++) {
                read(cell, q, i);
            }
            if (withLoad) {
                readLoad(cell, i);
                loaded = run.number;
            }
        }
    }

    private void read(Cell cell, int q, int i) {
        rows[XX][q][i] = cell.coefficient(q, 0, 0);
        rows[XY][q][i] = cell.coefficient(q, 0, 1);
        rows[YY][q][i] = cell.coefficient(q, 1, 1);
        rows[A_X][q][i] = onSide ? cell.flux(q, ALONG_X) : cell.strong(q, ALONG_X) - cell.operator(q, 1, 0, 0);
        rows[A_Y][q][i] = onSide ? cell.flux(q, ALONG_Y) : cell.strong(q, ALONG_Y) - cell.operator(q, 0, 1, 0);
        rows[C][q][i] = onSide ? cell.flux(q, ONE) : cell.reaction(q);
        if (flows) {
            rows[F_X][q][i] = cell.flowX(q);
            rows[F_Y][q][i] = cell.flowY(q);
            rows[DIVERGENCE][q][i] = onSide ? cell.normalFlow(q) : cell.flowDivergence(q);
        }
    }

    private void readLoad(Cell cell, int i) {
        double[][] out = loadRows();
        for (int q = 0; q < out.length; q++) {
            out[q][i] = cell.load(q);
        }
    }

    private double[][] loadRows() {
        if (load.length == 0) {
            load = run.newRows();
        }
        return load;
    }

    /** {@link Cell#meanCoefficient} of each triangle. */
    public double[] meanCoefficient() {
        return mean;
    }

    /** c. */
    public double[][] reaction() {
        return rows[C];
    }

    /** f. */
    public double[][] load() {
        if (loaded != run.number) {
            loaded = run.number;
            if (run.problem.isBoundToMesh()) {
                for (int i = 0; i < run.size(); i++) {
                    readLoad(run.cell(i), i);
                }
            } else {
                run.evaluate(run.medium().load(), loadRows());
            }
        }
        return load;
    }

    /** Writes f − ∇·F. */
    public void strongLoad(int q, double[] out) {
        Rows.subtract(out, load()[q], rows[DIVERGENCE][q], run.size());
    }

    /** Adds a multiple of κ∇v·∇v times the point's weight. */
    public void addDiffusion(int q, double factor, double[] dx, double[] dy, double[] out) {
        double[] xx = rows[XX][q], xy = rows[XY][q], yy = rows[YY][q], w = run.weights()[q];
        for (int i = 0; i < run.size(); i++) {
            out[i] += factor * w[i] * (xx[i] * dx[i] * dx[i] + 2 * xy[i] * dx[i] * dy[i] + yy[i] * dy[i] * dy[i]);
        }
    }

    /** Adds ½ (κ∇v·∇v + c v²) − f v − F·∇v times the point's weight. */
    public void addEnergy(int q, double[] v, double[] dx, double[] dy, double[] out) {
        double[] w = run.weights()[q];
        addDiffusion(q, 0.5, dx, dy, out);
        Rows.addProduct(out, -1, w, load()[q], v, run.size());
        if (reacts) {
            double[] c = rows[C][q];
            for (int i = 0; i < run.size(); i++) {
                out[i] += 0.5 * w[i] * c[i] * v[i] * v[i];
            }
        }
        if (flows) {
            Rows.addProduct(out, -1, w, rows[F_X][q], dx, run.size());
            Rows.addProduct(out, -1, w, rows[F_Y][q], dy, run.size());
        }
    }

    /** Writes the outward (κ∇v − F)·n, for a rule on a side. */
    public void flux(int q, double[] v, double[] dx, double[] dy, double[] out) {
        firstOrder(q, v, dx, dy, out);
        Rows.subtract(out, out, rows[DIVERGENCE][q], run.size());
    }

    /** Writes L v, from the value of v and its derivatives by x, y, xx, xy and yy. */
    public void strong(int q, double[][] jet, double[] out) {
        firstOrder(q, jet[0], jet[1], jet[2], out);
        double[] xx = rows[XX][q], xy = rows[XY][q], yy = rows[YY][q], dxx = jet[3], dxy = jet[4], dyy = jet[5];
        for (int i = 0; i < run.size(); i++) {
            out[i] -= xx[i] * dxx[i] + 2 * xy[i] * dxy[i] + yy[i] * dyy[i];
        }
    }

    private void firstOrder(int q, double[] v, double[] dx, double[] dy, double[] out) {
        Rows.mix(out, rows[A_X][q], dx, rows[A_Y][q], dy, run.size());
        Rows.addProduct(out, rows[C][q], v, run.size());
    }
}
