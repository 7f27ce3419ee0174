package org.obstaclefem.core.internal.forms;

import java.util.Arrays;
import java.util.List;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Partial;

/** The velocity b, the reaction c and the flow F of a medium at a cell's points, sampled when first asked for. */
public final class LowerOrderData {
    /** On a side, F is extrapolated from this share of the way to the centroid, because it may jump at the side. */
    private static final double INSIDE = 1e-5;

    private final Cell cell;
    private final Medium medium;
    private final double shift;
    private final boolean constantTransport, constantFlow;
    private final List<Partial> flowSlopes;

    /** For each point b_x, b_y and c, and F_x, F_y and ∇·F. */
    private final double[] transport, flow;

    private int transportTriangle = -1, flowTriangle = -1;

    /** In a time step, the shift times the capacity is added to c. */
    public LowerOrderData(Cell cell, Medium medium, double shift) {
        this.cell = cell;
        this.medium = medium;
        this.shift = shift;
        constantTransport = hasConstantTransport(medium);
        constantFlow = areConstant(medium.flow());
        flowSlopes = constantFlow
                ? List.of()
                : List.of(
                        Partial.first(medium.flow().get(0), ScalarFunction.Axis.X),
                        Partial.first(medium.flow().get(1), ScalarFunction.Axis.Y));
        transport = new double[3 * cell.size()];
        flow = new double[3 * cell.size()];
    }

    /** Whether b, c and the capacity have one value on all triangles of the medium. */
    public static boolean hasConstantTransport(Medium medium) {
        return medium.capacity().isConstant()
                && (medium.reaction().isEmpty() || medium.reaction().get().isConstant())
                && areConstant(medium.velocity());
    }

    /** Whether κ has too. */
    public static boolean hasConstantOperator(Medium medium) {
        return hasConstantTransport(medium) && areConstant(medium.coefficient());
    }

    private static boolean areConstant(List<ScalarFunction> vector) {
        for (int i = 0; i < vector.size(); i++) {
            if (!vector.get(i).isConstant()) {
                return false;
            }
        }
        return true;
    }

    /** b_x, b_y and c for one point after another. */
    public double[] transport() {
        if (transportTriangle != cell.triangle() && (transportTriangle < 0 || !constantTransport)) {
            sampleTransport();
            transportTriangle = cell.triangle();
        }
        return transport;
    }

    /** F_x, F_y and ∇·F for one point after another. */
    public double[] flow() {
        if (flowTriangle != cell.triangle() && (flowTriangle < 0 || !constantFlow)) {
            sampleFlow();
            flowTriangle = cell.triangle();
        }
        return flow;
    }

    private void sampleTransport() {
        Arrays.fill(transport, 0);
        for (int axis = 0; axis < medium.velocity().size(); axis++) {
            add(1, medium.velocity().get(axis), axis);
        }
        if (medium.reaction().isPresent()) {
            add(1, medium.reaction().get(), 2);
        }
        if (shift != 0) {
            add(shift, medium.capacity(), 2);
        }
    }

    private void add(double factor, ScalarFunction function, int component) {
        for (int q = 0; q < cell.size(); q++) {
            transport[3 * q + component] += factor * cell.value(function, q);
        }
    }

    private void sampleFlow() {
        for (int q = 0; q < cell.size(); q++) {
            double x = cell.x(q), y = cell.y(q), dx = 0, dy = 0;
            for (int corner = 0; corner < 3 && isOnSide(q); corner++) {
                int vertex = cell.mesh().vertex(cell.triangle(), corner);
                dx += INSIDE * (cell.mesh().x(vertex) - x) / 3;
                dy += INSIDE * (cell.mesh().y(vertex) - y) / 3;
            }
            flow[3 * q + 2] = 0;
            for (int axis = 0; axis < medium.flow().size(); axis++) {
                ScalarFunction component = medium.flow().get(axis);
                double near = component.at(x + dx, y + dy);
                flow[3 * q + axis] = isOnSide(q) ? 2 * near - component.at(x + 2 * dx, y + 2 * dy) : near;
                flow[3 * q + 2] += constantFlow ? 0 : flowSlopes.get(axis).at(x + dx, y + dy, cell.width() / 200);
            }
        }
    }

    private boolean isOnSide(int q) {
        double s = cell.rule().s(q), t = cell.rule().t(q);
        return Math.min(1 - s - t, Math.min(s, t)) < INSIDE;
    }
}
