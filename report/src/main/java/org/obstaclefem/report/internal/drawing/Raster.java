package org.obstaclefem.report.internal.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;

/** A field's values on a grid of pixels, NaN outside the mesh. Its size does not grow with the mesh. */
public final class Raster {
    private static final int PIXELS = 640;
    private static final int LEVELS = 6;

    /** A quantity at the points of a cell. */
    @FunctionalInterface
    public interface Source {
        IntToDoubleFunction on(Cell cell);
    }

    final double[] box;
    final int width;
    final int height;
    final double[] values;

    /** Curves to draw on top. */
    final List<Polyline> outlines = new ArrayList<>();

    Raster(Mesh mesh) {
        box = mesh.bounds();
        double[] p = new double[2];
        for (int side : mesh.boundarySides()) {
            for (int i = 1; mesh.isCurved(side) && i < 8; i++) {
                mesh.pointOnSide(side, i / 8.0, p);
                for (int axis = 0; axis < 2; axis++) {
                    box[axis] = Math.min(box[axis], p[axis]);
                    box[2 + axis] = Math.max(box[2 + axis], p[axis]);
                }
            }
        }
        // A very long domain is stretched; its axes show that.
        double aspect = Math.max(0.2, Math.min(5, (box[2] - box[0]) / (box[3] - box[1])));
        width = (int) Math.round(PIXELS * Math.min(1, aspect));
        height = (int) Math.round(PIXELS * Math.min(1, 1 / aspect));
        values = new double[width * height];
        Arrays.fill(values, Double.NaN);
    }

    /** Cuts each triangle into pieces of a few pixels, and interpolates linearly on those. */
    public static Raster of(Solution solution, Source source) {
        Raster raster = new Raster(solution.mesh());
        Cell[] cells = IntStream.range(0, LEVELS)
                .mapToObj(level -> solution.cell(lattice(1 << level)))
                .toArray(Cell[]::new);
        IntToDoubleFunction[] quantities = Arrays.stream(cells).map(source::on).toArray(IntToDoubleFunction[]::new);
        double[] points = new double[3 * cells[LEVELS - 1].size()];
        double pixel = Math.min(
                (raster.box[2] - raster.box[0]) / raster.width, (raster.box[3] - raster.box[1]) / raster.height);
        for (int t = 0; t < solution.mesh().triangleCount(); t++) {
            cells[0].moveTo(t);
            int level = Math.max(0, Math.min(LEVELS - 1, Math.getExponent(cells[0].h() / pixel)));
            if (level > 0) {
                cells[level].moveTo(t);
            }
            for (int q = 0; q < cells[level].size(); q++) {
                points[3 * q] = raster.column(cells[level].x(q));
                points[3 * q + 1] = raster.row(cells[level].y(q));
                points[3 * q + 2] = orNaN(quantities[level], q);
            }
            for (int n = 1 << level, q = 0; n > 0; n--, q++) {
                for (int i = 0; i < n; i++, q++) {
                    raster.fill(points, 3 * q, 3 * q + 3, 3 * (q + n + 1));
                    if (i < n - 1) {
                        raster.fill(points, 3 * q + 3, 3 * (q + n + 2), 3 * (q + n + 1));
                    }
                }
            }
        }
        return raster;
    }

    /** Data may be singular at a vertex, where no method needs it; that must not cost the user the output. */
    public static double orNaN(IntToDoubleFunction quantity, int point) {
        try {
            return quantity.applyAsDouble(point);
        } catch (InputException e) {
            return Double.NaN;
        }
    }

    private static Quadrature lattice(int n) {
        return Quadrature.at(IntStream.rangeClosed(0, n)
                .boxed()
                .flatMapToDouble(j -> IntStream.rangeClosed(0, n - j)
                        .boxed()
                        .flatMapToDouble(i -> DoubleStream.of(i / (double) n, j / (double) n)))
                .toArray());
    }

    double column(double x) {
        return (x - box[0]) / (box[2] - box[0]) * width;
    }

    double row(double y) {
        return (box[3] - y) / (box[3] - box[1]) * height;
    }

    public Raster outlined(List<Polyline> curves) {
        outlines.addAll(curves);
        return this;
    }

    /** The range of the values. */
    public DoubleSummaryStatistics range() {
        return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    }

    private void fill(double[] p, int a, int b, int c) {
        double area = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1]);
        int right = Math.min(width, (int) (Math.max(p[a], Math.max(p[b], p[c])) + 0.501));
        int bottom = Math.min(height, (int) (Math.max(p[a + 1], Math.max(p[b + 1], p[c + 1])) + 0.501));
        for (int j = Math.max(0, (int) (Math.min(p[a + 1], Math.min(p[b + 1], p[c + 1])) + 0.499)); j < bottom; j++) {
            for (int i = Math.max(0, (int) (Math.min(p[a], Math.min(p[b], p[c])) + 0.499)); i < right; i++) {
                double dx = i + 0.5 - p[a];
                double dy = j + 0.5 - p[a + 1];
                double s = (dx * (p[c + 1] - p[a + 1]) - dy * (p[c] - p[a])) / area;
                double t = (dy * (p[b] - p[a]) - dx * (p[b + 1] - p[a + 1])) / area;
                // The slack closes hairline gaps along curved sides.
                if (s >= -0.02 && t >= -0.02 && s + t <= 1.02) {
                    double value = p[a + 2] + s * (p[b + 2] - p[a + 2]) + t * (p[c + 2] - p[a + 2]);
                    values[j * width + i] = Math.max(
                            Math.min(p[a + 2], Math.min(p[b + 2], p[c + 2])),
                            Math.min(Math.max(p[a + 2], Math.max(p[b + 2], p[c + 2])), value));
                }
            }
        }
    }
}
