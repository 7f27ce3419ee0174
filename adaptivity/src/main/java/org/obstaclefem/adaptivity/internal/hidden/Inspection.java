package org.obstaclefem.adaptivity.internal.hidden;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.core.space.FieldLookup;
import org.obstaclefem.mesh.Mesh;

/** Looks for missed features in single triangles and sides, and weighs what each would do to u. For one thread. */
final class Inspection {
    private final Solution solution;
    private final Mesh mesh;
    private final IntToDoubleFunction known;
    private final Cell cell;
    private final Field.Sampler sampler;
    private final Field.Sampler lambda;
    private final FieldLookup u;
    private final Cell nodes;
    private final Field.Sampler atNodes;
    private final List<Feature> found = new ArrayList<>();
    private double area = Double.NaN;

    Inspection(Solution solution, Quadrature rule, IntToDoubleFunction known) {
        this.solution = solution;
        this.known = known;
        mesh = solution.mesh();
        cell = solution.cell(rule);
        sampler = solution.displacement().on(cell);
        lambda = solution.multiplier().on(cell);
        u = new FieldLookup(solution, solution.displacement());
        nodes = solution.cell(Quadrature.nodes(2));
        atNodes = solution.displacement().on(nodes);
    }

    List<Feature> found() {
        return found;
    }

    /** In the first time step the initial value acts as a load. */
    Optional<ScalarFunction> initial() {
        return solution.problem()
                .whole()
                .timeline()
                .filter(times -> solution.problem().time().orElse(0) == times.time(1))
                .map(Timeline::initial);
    }

    /** Where f is the obstacle with this sign, on a run on which it is smooth. */
    void tips(ScalarFunction f, int sign, int from, int to) {
        IntToDoubleFunction passed = q -> sign * (nodes.value(f, q) - atNodes.value(q));
        for (int t = from; t < to; t++) {
            nodes.moveTo(t);
            double least = Search.TIP * threshold(t);
            if (nodes.medium().obstacle(sign).filter(f::equals).isPresent() && Quadratics.greatest(3, passed) > least) {
                cell.moveTo(t);
                Search.Found miss = searchObstacle(f, sign, t).forPeakOrTip(-1, threshold(t));
                add(Feature.Kind.OBSTACLE, f, miss.x(), miss.y(), miss.peak() > least ? miss.peak() : 0, 1);
            }
        }
    }

    private Search searchObstacle(ScalarFunction g, int sign, int t) {
        return search(t, g, (low, high, x, y) -> beyond(sign, sign > 0 ? high : low, t, x, y));
    }

    void inTriangle(int t, List<ScalarFunction> rough) {
        cell.moveTo(t);
        Medium medium = cell.medium();
        double kappa = cell.meanCoefficient();
        double size = 0;
        double slope = 0;
        for (int q = 0; q < cell.size(); q++) {
            Shape at = sampler.at(q);
            size = Math.max(size, Math.abs(at.value()));
            slope = Math.max(slope, Math.sqrt(at.dot(at)));
        }
        for (ScalarFunction f : rough) {
            for (int sign = -1; sign <= 1; sign += 2) {
                if (medium.obstacle(sign).filter(f::equals).isPresent()) {
                    obstacle(f, sign, t, -1, slope);
                    hollow(f, sign, cell, lambda);
                }
            }
            double force = factorOf(f, size, slope);
            if (force > 0) {
                force(f, force, cell);
            }
            if (slope > 0 && medium.coefficient().indexOf(f) % 3 == 0) {
                coefficient(f, slope, kappa);
            }
        }
    }

    /** What a datum is multiplied by to give a force, where u has this size and slope. */
    private double factorOf(ScalarFunction f, double size, double slope) {
        Medium medium = cell.medium();
        if (f.equals(medium.capacity()) && solution.problem().time().isPresent()) {
            return IntStream.range(0, cell.size())
                    .mapToDouble(this::speed)
                    .max()
                    .orElseThrow();
        }
        return f.equals(medium.load())
                ? 1
                : medium.reaction().filter(f::equals).isPresent()
                        ? size
                        : medium.velocity().contains(f)
                                ? slope
                                : initial().filter(f::equals).isPresent() ? cell.reaction(0) : 0;
    }

    /** |∂u/∂t|, from what the time step has added to the reaction and the load. */
    private double speed(int q) {
        Medium medium = cell.medium();
        double reaction =
                cell.reaction(q) - medium.reaction().map(c -> cell.value(c, q)).orElse(0.0);
        return Math.abs(reaction * sampler.value(q) - cell.load(q) + cell.value(medium.load(), q))
                / cell.value(medium.capacity(), q);
    }

    void onSide(int side, BoundaryCondition condition) {
        int t = side / 3;
        cell.moveTo(t);
        if (condition.isFlux()) {
            Cell own = cell.with(condition.rule(side, solution.displacement().degree()));
            own.moveTo(t);
            if (!condition.data().isConstant()) {
                force(condition.data(), 1, own);
            }
            condition.transfer().filter(f -> !f.isConstant()).ifPresent(f -> force(f, Math.abs(sampler.value(0)), own));
            IntStream.of(1, -1)
                    .forEach(sign -> condition.obstacle(sign).ifPresent(g -> {
                        obstacle(g, sign, t, side % 3, 0);
                        if (!g.isConstant()) {
                            hollow(g, sign, own, solution.boundaryMultiplier().on(own));
                        }
                    }));
        } else if (!condition.data().isConstant()) {
            Search.Found miss = search(
                            t,
                            condition.data(),
                            (low, high, x, y) -> Math.max(beyond(1, high, t, x, y), beyond(-1, low, t, x, y)))
                    .forPeak(side % 3, threshold(t));
            add(Feature.Kind.OTHER, condition.data(), miss.x(), miss.y(), miss.peak(), 1);
        }
    }

    private Search search(int t, ScalarFunction f, Search.Excess excess) {
        return new Search(mesh, solution.geometryOrder(), t, f, excess);
    }

    private double threshold(int t) {
        return Math.sqrt(known.applyAsDouble(t));
    }

    /** How far u_h is from a value, on the wrong side and beyond rounding. */
    private double beyond(int sign, double value, int t, double x, double y) {
        double own = u.in(t, x, y).value();
        return sign * (value - own) - 8 * Math.ulp(own);
    }

    private void obstacle(ScalarFunction g, int sign, int t, int side, double slope) {
        double[] box = mesh.bounds(t, t + 1);
        double least = IntStream.range(0, cell.size())
                        .mapToDouble(q -> sign * sampler.value(q))
                        .min()
                        .orElseThrow()
                - slope * cell.h();
        if (side < 0
                && g.bounds(box[0], box[1], box[2], box[3])
                        .filter(b -> (sign > 0 ? b.high() : -b.low()) <= least)
                        .isPresent()) {
            return;
        }
        Search.Found miss = searchObstacle(g, sign, t)
                .skipping(value -> side < 0 && sign * value <= least)
                .forPeakOrTip(side, threshold(t));
        add(Feature.Kind.OBSTACLE, g, miss.x(), miss.y(), miss.peak(), 1);
        if (miss.onLine() > 4 * miss.peak()) {
            // Along a line the triangles double with each refinement, and the error stays.
            add(Feature.Kind.LINE, g, miss.lineX(), miss.lineY(), miss.onLine(), cell.h() / Math.sqrt(area()));
        }
    }

    /** Over a hollow in the obstacle the contact force is missing, and u sinks in, but no deeper than its bottom. */
    private void hollow(ScalarFunction g, int sign, Cell at, Field.Sampler force) {
        double pressure = 0;
        for (int q = 0; q < at.size(); q++) {
            pressure += at.weight(q) * sign * force.value(q);
        }
        double most = pressure / Feature.stiffness(cell);
        if (most > threshold(cell.triangle())) {
            Search.Found miss = samples(g, at)
                    .levelled(sign, q -> sign * force.value(q) > 0)
                    .missedDip(sign, most, threshold(cell.triangle()));
            double free = miss.mean() > 0 ? most * miss.mean() / miss.peak() : 0;
            double height = Math.min(free, miss.peak());
            add(Feature.Kind.OTHER, g, miss.x(), miss.y(), height, free / height);
        }
    }

    /** It takes a pass over a mesh, and only an obstacle on a line needs it. */
    private double area() {
        if (Double.isNaN(area)) {
            Mesh coarsest = mesh;
            while (coarsest.ancestry().isPresent()) {
                coarsest = coarsest.ancestry().get().parent();
            }
            area = coarsest.area();
        }
        return area;
    }

    /** A force F that is missed at one place moves u by about F/κ. */
    private void force(ScalarFunction f, double factor, Cell at) {
        double height = factor * at.measure() / Feature.stiffness(cell);
        Search.Found miss = samples(f, at).misjudged(threshold(at.triangle()) / height);
        // However strong a reaction is, it can only take u to zero.
        double most = cell.medium().reaction().filter(f::equals).isPresent() ? factor : Double.POSITIVE_INFINITY;
        add(
                miss.mean() > 0 && isFeltFarAway() ? Feature.Kind.FORCE : Feature.Kind.OTHER,
                f,
                miss.x(),
                miss.y(),
                Math.min(most, height * miss.mean()),
                1);
    }

    /** Contact, reaction and advection each shield the rest of the domain from a force on this triangle. */
    private boolean isFeltFarAway() {
        return cell.medium().velocity().isEmpty()
                && IntStream.range(0, cell.size()).allMatch(q -> cell.reaction(q) == 0 && lambda.value(q) == 0);
    }

    /** A thin layer of another κ can change the whole triangle's energy, but not more. */
    private void coefficient(ScalarFunction f, double slope, double kappa) {
        Samples seen = samples(f, cell);
        double whole = cell.measure() * slope * slope * seen.least() / kappa;
        Search.Found miss = seen.missedRatio(known.applyAsDouble(cell.triangle()) / whole);
        add(
                Feature.Kind.COEFFICIENT,
                f,
                miss.x(),
                miss.y(),
                Math.sqrt(whole * Math.min(1, miss.mean())),
                1,
                Math.max(1, miss.mean()));
    }

    private Samples samples(ScalarFunction f, Cell at) {
        return new Samples(f, at, excess -> search(at.triangle(), f, excess));
    }

    private void add(Feature.Kind kind, ScalarFunction f, double x, double y, double height, double share) {
        add(kind, f, x, y, height, share, 1);
    }

    private void add(
            Feature.Kind kind, ScalarFunction f, double x, double y, double height, double share, double atWorst) {
        double energy = share * cell.meanCoefficient() * height * height;
        if (height > 0 && Double.isFinite(height)) {
            found.add(new Feature(
                    kind,
                    f.source().isEmpty() ? "the initial value" : f.source(),
                    cell.triangle(),
                    x,
                    y,
                    energy,
                    atWorst * energy,
                    height));
        }
    }
}
