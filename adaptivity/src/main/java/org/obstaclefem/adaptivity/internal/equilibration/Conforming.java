package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Partial;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.TriangleMap;
import org.obstaclefem.support.Messages;

/**
 * A continuous function with the exact boundary values, near u_h: u_h itself or its average, plus a linear lift at the
 * vertices, plus the rest of the boundary values, continued into the triangles along the boundary.
 */
final class Conforming {
    private static final double[] CORNER_S = {0, 1, 0, 0}, CORNER_T = {0, 0, 1, 0};

    /** The linear lift. The vertices with a boundary value are held. */
    final double[] lift;

    final BitSet held = new BitSet();

    /** The triangles with a side that has a boundary value. */
    final BitSet bordering = new BitSet();

    private final Solution solution;
    private final Mesh mesh;
    private final Map<Integer, BoundaryCondition> conditions;
    private final Field continuous;
    private final Map<Map.Entry<Quadrature, Integer>, Quadrature> projected = new ConcurrentHashMap<>();

    Conforming(Solution solution, Map<Integer, BoundaryCondition> conditions) {
        this.solution = solution;
        this.conditions = conditions;
        mesh = solution.mesh();
        continuous = solution.displacement().isContinuous() ? solution.displacement() : averaged(solution);
        lift = new double[mesh.vertexCount()];
        Cell corners = solution.cell(Quadrature.nodes(1));
        Field.Sampler u = continuous.on(corners);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        conditions.forEach((side, condition) -> {
            if (!condition.isFlux()) {
                range.accept(condition.data().at(mesh.x(mesh.start(side)), mesh.y(mesh.start(side))));
            }
        });
        conditions.forEach((side, condition) -> {
            for (int end = 0; !condition.isFlux() && end < 2; end++) {
                corners.moveTo(side / 3);
                bordering.set(side / 3);
                hold(side, end, condition.data(), u.value((side + end) % 3), 1e-7 * (range.getMax() - range.getMin()));
            }
        });
    }

    private void hold(int side, int end, ScalarFunction data, double own, double rounding) {
        int v = end == 0 ? mesh.start(side) : mesh.end(side);
        double value = data.at(mesh.x(v), mesh.y(v));
        double[] p = new double[2];
        DoubleUnaryOperator along = w -> {
            mesh.pointOnSide(side, Math.abs(end - w), p);
            return data.at(p[0], p[1]);
        };
        double tolerance = rounding + 1e-12 * Math.abs(value);
        boolean jumpsBeside = Math.abs(along.applyAsDouble(1e-9) - value)
                > tolerance
                        + 0.9 * Math.abs(along.applyAsDouble(1e-6) - value)
                        + 10 * Math.abs(along.applyAsDouble(1e-6) - along.applyAsDouble(1e-9));
        if (jumpsBeside || (held.get(v) && Math.abs(value - own - lift[v]) > tolerance + 1e-12 * Math.abs(own))) {
            throw new InputException(
                    "the estimator 'guaranteed' does not cover boundary values that jump, as they do at "
                            + Messages.point(mesh.x(v), mesh.y(v)) + ": the solution's energy is infinite");
        }
        held.set(v);
        lift[v] = value - own;
    }

    private static Field averaged(Solution solution) {
        int degree = Math.max(1, solution.displacement().degree());
        Space space = new Space(solution.mesh(), Element.lagrange(degree));
        Cell cell = solution.cell(Quadrature.nodes(degree));
        Field.Sampler u = solution.displacement().on(cell);
        double[] sums = new double[space.size()];
        double[] weights = new double[space.size()];
        for (int t = 0; t < solution.mesh().triangleCount(); t++) {
            cell.moveTo(t);
            for (int i = 0; i < cell.size(); i++) {
                sums[space.unknown(t, i)] += cell.meanCoefficient() * u.value(i);
                weights[space.unknown(t, i)] += cell.meanCoefficient();
            }
        }
        Arrays.setAll(sums, i -> sums[i] / weights[i]);
        return space.field(sums, new double[0]);
    }

    /** The function at a cell's points. For one thread. */
    final class Local {
        private final Cell cell;
        private final Field.Sampler base;
        private final @Nullable Side[] sides = new Side[3];
        private final double[] jet = new double[Basis.JET];
        private final Shape added = new Shape();

        Local(Cell cell) {
            this.cell = cell;
            base = continuous.on(cell);
        }

        Shape at(int q, Shape out) {
            int t = cell.triangle();
            Quadrature rule = cell.rule();
            double z0 = lift[mesh.vertex(t, 0)];
            jet[1] = lift[mesh.vertex(t, 1)] - z0;
            jet[2] = lift[mesh.vertex(t, 2)] - z0;
            jet[0] = z0 + rule.s(q) * jet[1] + rule.t(q) * jet[2];
            for (int i = 0; bordering.get(t) && i < 3; i++) {
                BoundaryCondition condition = conditions.get(3 * t + i);
                if (condition != null && !condition.isFlux()) {
                    Side side = sides[i] == null ? new Side(cell, i) : sides[i];
                    sides[i] = side;
                    side.add(q, condition.data(), jet);
                }
            }
            cell.map(q, jet, 0, added);
            Shape u = base.at(q);
            return out.set(u.value() + added.value(), u.dx() + added.dx(), u.dy() + added.dy(), 0);
        }
    }

    /** Continues what a side's boundary value still lacks, δ(w), as r^p δ(w), with r = λ_a + λ_b and w = λ_b / r. */
    private final class Side {
        private final Cell cell, edge;
        private final int a, b, power;
        private final Field.Sampler own;
        private final TriangleMap map = new TriangleMap(mesh, solution.geometryOrder());
        private final Map<ScalarFunction, Partial[]> slopes = new HashMap<>();

        Side(Cell cell, int a) {
            this.cell = cell;
            this.a = a;
            b = (a + 1) % 3;
            power = continuous.degree() + 1;
            edge = cell.with(projected.computeIfAbsent(
                    Map.entry(cell.rule(), a),
                    key -> Quadrature.at(IntStream.range(0, cell.size())
                            .mapToDouble(this::along)
                            .flatMap(w -> DoubleStream.of(
                                    CORNER_S[a] + w * (CORNER_S[a + 1] - CORNER_S[a]),
                                    CORNER_T[a] + w * (CORNER_T[a + 1] - CORNER_T[a])))
                            .toArray())));
            own = continuous.on(edge);
        }

        private double along(int q) {
            double r = Rules.hat(cell.rule(), q, a) + Rules.hat(cell.rule(), q, b);
            return r < 1e-14 ? 0.5 : Math.max(1e-12, Math.min(1 - 1e-12, Rules.hat(cell.rule(), q, b) / r));
        }

        void add(int q, ScalarFunction data, double[] jet) {
            int t = cell.triangle();
            if (edge.triangle() != t) {
                edge.moveTo(t);
                map.moveTo(t);
            }
            Partial[] slope = slopes.computeIfAbsent(data, f ->
                    new Partial[] {Partial.first(f, ScalarFunction.Axis.X), Partial.first(f, ScalarFunction.Axis.Y)});
            double w = along(q);
            double r = Rules.hat(cell.rule(), q, a) + Rules.hat(cell.rule(), q, b);
            double ds = CORNER_S[a + 1] - CORNER_S[a], dt = CORNER_T[a + 1] - CORNER_T[a];
            map.evaluate(edge.rule().s(q), edge.rule().t(q));
            Shape u = own.at(q);
            double from = lift[mesh.vertex(t, a)], to = lift[mesh.vertex(t, b)];
            double delta = edge.value(data, q) - u.value() - from - w * (to - from);
            double dx = map.xs() * ds + map.xt() * dt, dy = map.ys() * ds + map.yt() * dt;
            // A derivative across the side plays no part, and may not exist.
            double change = (dx == 0 ? 0 : (slope[0].at(edge.x(q), edge.y(q), edge.width()) - u.dx()) * dx)
                    + (dy == 0 ? 0 : (slope[1].at(edge.x(q), edge.y(q), edge.width()) - u.dy()) * dy)
                    - (to - from);
            double scale = Math.pow(r, power - 1.0);
            double byA = scale * (power * delta - w * change), byB = scale * (power * delta + (1 - w) * change);
            jet[0] += scale * r * delta;
            for (int axis = 1; axis <= 2; axis++) {
                jet[axis] += byA * (a == 0 ? -1 : a == axis ? 1 : 0) + byB * (b == 0 ? -1 : b == axis ? 1 : 0);
            }
        }
    }
}
