package org.obstaclefem.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.report.internal.drawing.Raster;

/**
 * Writes a solution for ParaView and other readers of VTK's XML format.
 *
 * <p>The cells are Lagrange triangles of the solution's full degree, curved where it is. Each has its own points, since
 * λ_h is discontinuous. The point data are u, lambda, contact (1 on the lower obstacle, −1 on the upper), obstacle, gap
 * and, if there are two obstacles, upper_obstacle; the cell data is the indicator.
 */
public final class Vtu {
    private static final int LINEAR = 5;
    private static final int QUADRATIC = 22;
    private static final int LAGRANGE = 69;

    private final Solution solution;
    private final OutputStream out;
    private final int order;
    private final int nodes;
    private final int triangles;
    private final Cell cell;

    private Vtu(Solution solution, OutputStream out) {
        this.solution = solution;
        this.out = out;
        order = Math.max(solution.displacement().degree(), solution.multiplier().degree());
        nodes = Lattice.size(order);
        triangles = solution.mesh().triangleCount();
        cell = solution.cell(Quadrature.nodes(order));
    }

    /** Writes the file's content, with the indicator if there is an estimate. The stream stays open. */
    public static void write(Solution solution, Optional<Estimate> estimate, OutputStream out) throws IOException {
        new Vtu(solution, out).write(estimate);
    }

    private void write(Optional<Estimate> estimate) throws IOException {
        text(
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n");
        text("<Piece NumberOfPoints=\"" + (long) nodes * triangles + "\" NumberOfCells=\"" + triangles
                + "\">\n<Points>\n");
        array("Float64", "Points\" NumberOfComponents=\"3", 24 * nodes, (buffer, t) -> {
            cell.moveTo(t);
            for (int q = 0; q < nodes; q++) {
                buffer.putDouble(cell.x(q)).putDouble(cell.y(q)).putDouble(0);
            }
        });
        text("</Points>\n<Cells>\n");
        array("Int64", "connectivity", 8 * nodes, (buffer, t) -> {
            for (int q = 0; q < nodes; q++) {
                buffer.putLong((long) t * nodes + q);
            }
        });
        array("Int64", "offsets", 8, (buffer, t) -> buffer.putLong((t + 1L) * nodes));
        array(
                "UInt8",
                "types",
                1,
                (buffer, t) -> buffer.put((byte) (order == 1 ? LINEAR : order == 2 ? QUADRATIC : LAGRANGE)));
        text("</Cells>\n<PointData Scalars=\"u\">\n");
        fields();
        text("</PointData>\n<CellData>\n");
        if (estimate.isPresent()) {
            array(
                    "Float64",
                    "indicator",
                    8,
                    (buffer, t) -> buffer.putDouble(estimate.get().indicator(t)));
        }
        text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void fields() throws IOException {
        Field.Sampler u = solution.displacement().on(cell);
        Field.Sampler lambda = solution.multiplier().on(cell);
        pointData("u", u::value);
        pointData("lambda", lambda::value);
        Field.Sampler contact = solution.contact().on(cell);
        pointData("contact", q -> Math.signum(contact.value(q)));
        int[] signs = IntStream.of(1, -1)
                .filter(sign -> (sign > 0
                                ? solution.problem().lower()
                                : solution.problem().upper())
                        .isPresent())
                .toArray();
        for (int sign : signs) {
            pointData(sign == signs[0] ? "obstacle" : "upper_obstacle", q -> finite(obstacle(sign, q)));
        }
        if (signs.length > 0) {
            pointData("gap", q -> finite(Math.min(u.value(q) - obstacle(1, q), obstacle(-1, q) - u.value(q))));
        }
    }

    private double obstacle(int sign, int q) {
        return cell.medium().obstacle(sign).map(g -> cell.value(g, q)).orElse(-sign * Double.POSITIVE_INFINITY);
    }

    /** Viewers leave NaN out of a colour scale, but not infinity. */
    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private void pointData(String name, IntToDoubleFunction value) throws IOException {
        array("Float64", name, 8 * nodes, (buffer, t) -> {
            cell.moveTo(t);
            for (int q = 0; q < nodes; q++) {
                buffer.putDouble(Raster.orNaN(value, q));
            }
        });
    }

    private void array(String type, String name, int bytesEach, ObjIntConsumer<ByteBuffer> triangle)
            throws IOException {
        text("<DataArray type=\"" + type + "\" Name=\"" + name + "\" format=\"binary\">");
        ByteBuffer buffer = ByteBuffer.allocate(8 + 3 * 1024 * bytesEach)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong((long) bytesEach * triangles);
        for (int t = 0; t < triangles; t++) {
            triangle.accept(buffer, t);
            if (t == triangles - 1 || buffer.remaining() < bytesEach) {
                // Base64 works in groups of three bytes, and may be padded only at the very end.
                int ready = t == triangles - 1 ? buffer.position() : buffer.position() / 3 * 3;
                out.write(Base64.getEncoder().encode(Arrays.copyOf(buffer.array(), ready)));
                buffer.flip().position(ready).compact();
            }
        }
        text("</DataArray>\n");
    }

    private void text(String xml) throws IOException {
        out.write(xml.getBytes(StandardCharsets.US_ASCII));
    }
}
