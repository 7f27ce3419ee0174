package org.obstaclefem.core.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.mesh.geometry.Lattice;

/** The problem's data at one point of a cell, as a kernel sees them: exact, or interpolated if the method asks. */
final class PointData implements Kernel.Point {
    private static final Map<Integer, Quadrature> NODES = new ConcurrentHashMap<>();

    private final Cell cell;
    private final ScalarFunction load;
    private final @Nullable ScalarFunction lower;
    private final @Nullable ScalarFunction upper;
    private final Field.Sampler @Nullable [] interpolants;
    private double x, y, coefficient, loadValue, lowerValue, upperValue, s;

    PointData(Formulation formulation, Problem problem, Cell cell) {
        this.cell = cell;
        load = problem.load();
        lower = problem.lower().orElse(null);
        upper = problem.upper().orElse(null);
        interpolants = formulation.interpolatesData()
                ? Stream.of(load, problem.lower().orElse(load), problem.upper().orElse(load))
                        .map(f -> interpolant(cell, formulation.element().degree(), f))
                        .toArray(Field.Sampler[]::new)
                : null;
    }

    static Quadrature nodes(int degree) {
        return NODES.computeIfAbsent(degree, d -> Quadrature.at(Lattice.points(d)));
    }

    private static Field.Sampler interpolant(Cell cell, int degree, ScalarFunction function) {
        Cell nodes = cell.with(nodes(degree));
        return new PolynomialSampler(cell, Basis.of(Element.lagrange(degree)), (t, out) -> {
            nodes.moveTo(t);
            for (int i = 0; i < out.length; i++) {
                out[i] = nodes.value(function, i);
            }
        });
    }

    void moveTo(int q, double parameter) {
        x = cell.x(q);
        y = cell.y(q);
        coefficient = cell.coefficient(q);
        s = parameter;
        if (interpolants == null) {
            loadValue = load.at(x, y);
            lowerValue = lower == null ? 0 : lower.at(x, y);
            upperValue = upper == null ? 0 : upper.at(x, y);
        } else {
            loadValue = interpolants[0].value(q);
            lowerValue = interpolants[1].value(q);
            upperValue = interpolants[2].value(q);
        }
    }

    boolean hasLower() {
        return lower != null;
    }

    boolean hasUpper() {
        return upper != null;
    }

    double lower() {
        return lowerValue;
    }

    /** Never below the lower obstacle, as rounding or interpolation could otherwise make it. */
    double upper() {
        return lower == null ? upperValue : Math.max(lowerValue, upperValue);
    }

    @Override
    public double x() {
        return x;
    }

    @Override
    public double y() {
        return y;
    }

    @Override
    public double coefficient() {
        return coefficient;
    }

    @Override
    public double load() {
        return loadValue;
    }

    @Override
    public double s() {
        return s;
    }
}
