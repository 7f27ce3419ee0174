package org.obstaclefem.mesh.geometry;

import java.util.Arrays;

/**
 * The polynomial map from the reference triangle, with coordinates s and t, to one triangle at a time.
 *
 * <p>A curved side from corner a to b adds λa λb ψ(λb − λa) to the affine map, with ψ chosen so that the side
 * interpolates its curve at equally spaced points. The m-th derivative of this blend is O(h^m), which is what keeps
 * the full order of approximation.
 */
public final class TriangleMap {
    /** In reference coordinates: Newton's method stops at the first step, and is trusted up to the second. */
    private static final double CONVERGED = 1e-11, NOISE = 1e-6;

    private static final int MOST_STEPS = 12;

    private static final double[] ALONG_S = {-1, 1, 0};
    private static final double[] ALONG_T = {-1, 0, 1};
    private static final double[] SAMPLES = Lattice.points(12);

    private double x, y, xs, xt, ys, yt, xss, xst, xtt, yss, yst, ytt;

    private final Triangles mesh;
    private final int order;
    private final double[][] bulge;
    private final double[] nodes;
    private final double[] point = new double[2];
    private int curvedSides;
    private double x0, y0, x1, y1, x2, y2;

    /** Order 1 keeps every triangle straight. */
    public TriangleMap(Triangles mesh, int order) {
        this.mesh = mesh;
        this.order = order;
        bulge = new double[order > 1 ? 6 : 0][];
        Arrays.setAll(bulge, i -> new double[order - 1]);
        nodes = new double[order - 1];
        Arrays.setAll(nodes, j -> 2.0 * (j + 1) / order - 1);
    }

    /** Moves to a triangle, and sets the derivatives to those of its straight-sided map. */
    public void moveTo(int triangle) {
        int a = mesh.vertex(triangle, 0);
        int b = mesh.vertex(triangle, 1);
        int c = mesh.vertex(triangle, 2);
        x0 = mesh.x(a);
        y0 = mesh.y(a);
        x1 = mesh.x(b) - x0;
        y1 = mesh.y(b) - y0;
        x2 = mesh.x(c) - x0;
        y2 = mesh.y(c) - y0;
        straighten();
        curvedSides = 0;
        for (int i = 0; order > 1 && i < 3; i++) {
            if (mesh.isCurved(3 * triangle + i)) {
                curvedSides |= 1 << i;
                fit(3 * triangle + i, bulge[2 * i], bulge[2 * i + 1]);
            }
        }
    }

    /** Of the point that was last evaluated. */
    public double x() {
        return x;
    }

    public double y() {
        return y;
    }

    /** ∂x/∂s, and likewise the next three. */
    public double xs() {
        return xs;
    }

    public double xt() {
        return xt;
    }

    public double ys() {
        return ys;
    }

    public double yt() {
        return yt;
    }

    /** The second derivatives of x by ss, st and tt, combined with these weights. */
    public double bendX(double ss, double st, double tt) {
        return ss * xss + st * xst + tt * xtt;
    }

    public double bendY(double ss, double st, double tt) {
        return ss * yss + st * yst + tt * ytt;
    }

    public boolean isCurved() {
        return curvedSides != 0;
    }

    public double determinant() {
        return xs * yt - xt * ys;
    }

    /** The longest straight edge. */
    public double diameter() {
        double third = (x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1);
        return Math.sqrt(Math.max(third, Math.max(x1 * x1 + y1 * y1, x2 * x2 + y2 * y2)));
    }

    /** The smallest sampled Jacobian, over that of the straight triangle; not positive if the map folds. */
    public double quality() {
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < SAMPLES.length; i += 2) {
            evaluate(SAMPLES[i], SAMPLES[i + 1]);
            smallest = Math.min(smallest, determinant());
        }
        return smallest / Math.abs(x1 * y2 - x2 * y1);
    }

    /** Whether the {@link #quality} is above this. Bounds on the bulges show that for most triangles, without samples. */
    public boolean hasQualityAbove(double share) {
        // Each factor of Newton's form is at most 2. The derivatives of λa λb are at most 1, and those of z at most 2.
        double change = 0;
        for (int i = 0; i < 3; i++) {
            for (int j = 0; (curvedSides >> i & 1) != 0 && j < nodes.length; j++) {
                change += (Math.abs(bulge[2 * i][j]) + Math.abs(bulge[2 * i + 1][j])) * (1 << j) * (1 + j / 4.0);
            }
        }
        double straight = x1 * y2 - x2 * y1;
        return straight - change * (2 * diameter() + change) > share * Math.abs(straight) || quality() > share;
    }

    public void evaluate(double s, double t) {
        x = x0 + s * x1 + t * x2;
        y = y0 + s * y1 + t * y2;
        if (curvedSides != 0) {
            straighten();
            for (int i = 0; i < 3; i++) {
                if ((curvedSides >> i & 1) != 0) {
                    bend(i, s, t);
                }
            }
        }
    }

    /** Writes the reference coordinates of a point; false if Newton's method finds none near the triangle. */
    public boolean invert(double px, double py, double[] reference) {
        double s = 1.0 / 3;
        double t = 1.0 / 3;
        double change = 1;
        for (int step = 0; step < (isCurved() ? MOST_STEPS : 1) && change > CONVERGED; step++) {
            evaluate(s, t);
            double ds = (yt * (px - x) - xt * (py - y)) / determinant();
            double dt = (xs * (py - y) - ys * (px - x)) / determinant();
            s += ds;
            t += dt;
            change = Math.abs(ds) + Math.abs(dt);
        }
        reference[0] = s;
        reference[1] = t;
        return !isCurved() || change < NOISE;
    }

    private void straighten() {
        xs = x1;
        ys = y1;
        xt = x2;
        yt = y2;
        xss = xst = xtt = yss = yst = ytt = 0;
    }

    /** Finds ψ in Newton's form, by divided differences. */
    private void fit(int side, double[] bulgeX, double[] bulgeY) {
        mesh.pointOnSide(side, 0, point);
        double startX = point[0];
        double startY = point[1];
        mesh.pointOnSide(side, 1, point);
        double chordX = point[0] - startX;
        double chordY = point[1] - startY;
        for (int j = 0; j < order - 1; j++) {
            double along = (j + 1.0) / order;
            mesh.pointOnSide(side, along, point);
            bulgeX[j] = (point[0] - startX - along * chordX) / (along * (1 - along));
            bulgeY[j] = (point[1] - startY - along * chordY) / (along * (1 - along));
        }
        for (int level = 1; level < order - 1; level++) {
            for (int j = order - 2; j >= level; j--) {
                bulgeX[j] = (bulgeX[j] - bulgeX[j - 1]) / (nodes[j] - nodes[j - level]);
                bulgeY[j] = (bulgeY[j] - bulgeY[j - 1]) / (nodes[j] - nodes[j - level]);
            }
        }
    }

    private void bend(int a, double s, double t) {
        int b = (a + 1) % 3;
        double la = (a == 0 ? 1 : 0) + ALONG_S[a] * s + ALONG_T[a] * t;
        double lb = (b == 0 ? 1 : 0) + ALONG_S[b] * s + ALONG_T[b] * t;
        // p = λa λb and z = λb − λa, with their derivatives
        double p = la * lb;
        double ps = ALONG_S[a] * lb + la * ALONG_S[b];
        double pt = ALONG_T[a] * lb + la * ALONG_T[b];
        double pst = ALONG_S[a] * ALONG_T[b] + ALONG_T[a] * ALONG_S[b];
        double zs = ALONG_S[b] - ALONG_S[a];
        double zt = ALONG_T[b] - ALONG_T[a];
        double[] bulgeX = bulge[2 * a], bulgeY = bulge[2 * a + 1];
        double psiX = 0, firstX = 0, secondX = 0, psiY = 0, firstY = 0, secondY = 0;
        for (int j = nodes.length - 1; j != -1; j--) {
            double offset = lb - la - nodes[j];
            secondX = secondX * offset + 2 * firstX;
            firstX = firstX * offset + psiX;
            psiX = psiX * offset + bulgeX[j];
            secondY = secondY * offset + 2 * firstY;
            firstY = firstY * offset + psiY;
            psiY = psiY * offset + bulgeY[j];
        }
        double pss = 2 * ALONG_S[a] * ALONG_S[b], ptt = 2 * ALONG_T[a] * ALONG_T[b], mixed = ps * zt + pt * zs;
        x += p * psiX;
        y += p * psiY;
        xs += ps * psiX + p * firstX * zs;
        ys += ps * psiY + p * firstY * zs;
        xt += pt * psiX + p * firstX * zt;
        yt += pt * psiY + p * firstY * zt;
        xss += pss * psiX + 2 * ps * firstX * zs + p * secondX * zs * zs;
        yss += pss * psiY + 2 * ps * firstY * zs + p * secondY * zs * zs;
        xst += pst * psiX + mixed * firstX + p * secondX * zs * zt;
        yst += pst * psiY + mixed * firstY + p * secondY * zs * zt;
        xtt += ptt * psiX + 2 * pt * firstX * zt + p * secondX * zt * zt;
        ytt += ptt * psiY + 2 * pt * firstY * zt + p * secondY * zt * zt;
    }
}
