package org.obstaclefem.adaptivity.internal.contour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;

/** Checks a contact set against the solution's own force and gap, and against what its mesh can resolve. */
final class Doubts {
    /** A share of contact is right to about this much, so the number of pieces must not depend on it. */
    private static final double WOBBLE = 0.15;

    /** The force inside the rim may differ from λ_h by this share, as the method's own noise does on a few triangles. */
    private static final double IMBALANCE = 0.25;

    /** A lack of this share of the force along a kink, and of half as much in all, is more than noise. */
    private static final double VALLEY = 0.1;

    /** Ripples of u_h over a level obstacle draw a force of up to this share of what bends u. */
    private static final double RIPPLES = 1e-3;

    /** At degree 1, u_h is off everywhere by about this share of the height h² u″ by which u sags across a triangle. */
    private static final double POLLUTION = 0.04;

    /** Lowering a patch by e adds a force of 2πκe over a logarithm, which is about this many times κe. */
    private static final double CAPACITY = 3;

    private final ContactLevel contact;
    private final Balance balance;
    private final Moments moments;
    private final Vertices vertices;
    private final double pollution;

    Doubts(ContactLevel contact, Balance balance) {
        this.contact = contact;
        this.balance = balance;
        moments = contact.moments;
        vertices = moments.vertices;
        double total = Arrays.stream(moments.mass).sum();
        pollution = moments.order() > 1
                ? 0
                : POLLUTION
                        * all().mapToDouble(v -> moments.mass[v] * moments.mass[v] * moments.curvature(v))
                                .sum()
                        / total;
    }

    Optional<Notice> first() {
        return imbalance()
                .or(this::uncertainShape)
                .or(this::unstableCount)
                .or(this::nearTouch)
                .or(this::pulledInside)
                .or(this::valleyInside)
                .or(this::nearlyTouchingArea)
                .or(this::liftedByEdges)
                .or(this::brokenLine)
                .or(() -> worst(
                        contact.behindFront,
                        v -> moments.gap[v],
                        "u leaves the obstacle without force, so its gap alone places the rim"));
    }

    private Optional<Notice> imbalance() {
        // Beside a kink or a wall the force is not λ*, so there it only has to be near some contact.
        IntPredicate counts = v -> !contact.walls.isHeld(v)
                && (contact.evidence.at(v) == Evidence.Kind.FORCE || (balance.rim.level[v] <= 0 && !balance.isNear(v)));
        double excess = all().filter(counts)
                .mapToDouble(v -> moments.force[v] - balance.wanted[v])
                .sum();
        double total = all().mapToDouble(v -> Math.max(moments.force[v], balance.wanted[v])
                        + RIPPLES * moments.curvature(v) * moments.coefficient[v])
                .sum();
        return Math.abs(excess) > IMBALANCE * total
                ? worst(
                        counts,
                        v -> Math.abs(moments.force[v] - balance.wanted[v]),
                        "the contact force does not fit the curve")
                : Optional.empty();
    }

    /**
     * The error of u_h changes the force on a patch, and the contact gives way first where λ* is weakest. The patch must
     * keep its shape and most of its area when that much force is taken from it.
     */
    private Optional<Notice> uncertainShape() {
        int[] patch = vertices.components(v -> balance.rim.level[v] > 0);
        double[] area = new double[patch.length], misfit = new double[patch.length], kappa = new double[patch.length];
        all().filter(this::isPressed).forEach(v -> {
            area[patch[v]] += moments.mass[v];
            misfit[patch[v]] += moments.misfit[v];
            kappa[patch[v]] += moments.coefficient[v];
        });
        double[] budget =
                vertices.of(v -> area[v] > 0 ? CAPACITY * kappa[v] / area[v] * (misfit[v] / area[v] + pollution) : 0);
        double[] lost = new double[patch.length];
        BitSet yielding = new BitSet();
        // Only a vertex that could yield whole, or is much of its patch, matters. That spares sorting most.
        all().filter(v -> isPressed(v)
                        && (moments.wanted[v] < budget[patch[v]] || area[patch[v]] < moments.mass[v] / IMBALANCE))
                .boxed()
                .sorted(Comparator.comparingDouble(v -> moments.wanted[v] / moments.mass[v]))
                .forEach(v -> {
                    double share = budget[patch[v]] > 0 ? Math.min(1, budget[patch[v]] / moments.wanted[v]) : 0;
                    budget[patch[v]] -= moments.wanted[v];
                    lost[patch[v]] += share * moments.mass[v];
                    yielding.set(v, share == 1);
                });
        int[] rest = vertices.components(v -> balance.rim.level[v] > 0 && !yielding.get(v));
        int[] parts = new int[patch.length];
        all().filter(v -> rest[v] == v && balance.rim.level[v] > 0 && !yielding.get(v))
                .forEach(v -> parts[patch[v]]++);
        return worst(
                v -> lost[v] > IMBALANCE * area[v] || parts[v] > 1,
                v -> lost[v] / area[v],
                "the error of the solution could change the contact much");
    }

    private boolean isPressed(int v) {
        return balance.rim.level[v] > 0 && contact.evidence.at(v) == Evidence.Kind.FORCE;
    }

    private Optional<Notice> unstableCount() {
        for (double shift : new double[] {-WOBBLE, WOBBLE}) {
            double[] level = contact.shifted(v -> shift);
            List<int[]> lines = Marching.lines(vertices.mesh(), side -> level[vertices.start(side)] > 0);
            if (lines.size() != balance.rim.lines.size()) {
                int side = Stream.concat(lines.stream(), balance.rim.lines.stream())
                        .min(Comparator.comparingInt(sides -> sides.length))
                        .orElseThrow()[0];
                return Optional.of(at(side, "its pieces nearly meet, or nearly vanish"));
            }
        }
        return Optional.empty();
    }

    /** Where the gap is within the error of u_h, a better solution may touch in a patch of its own. */
    private Optional<Notice> nearTouch() {
        double area =
                all().filter(this::isPressed).mapToDouble(v -> moments.mass[v]).sum();
        double error = all().filter(this::isPressed)
                        .mapToDouble(v -> moments.misfit[v])
                        .sum()
                / area;
        double[] level = balance.rim.level;
        double[] near = vertices.greatestWithin(1, vertices.of(v -> level[v] > 0 ? 1 : 0));
        IntPredicate close = v -> contact.evidence.at(v) == Evidence.Kind.FORCE
                && moments.wanted[v] > 0
                && !contact.walls.isHeld(v)
                && moments.gap[v] < (area > 0 ? error + pollution : contact.sag(moments.mass[v], moments.curvature(v)));
        int[] patch = vertices.components(v -> near[v] > 0 || close.test(v));
        boolean[] known = new boolean[level.length];
        all().forEach(v -> known[patch[v]] |= near[v] > 0);
        return worst(
                v -> close.test(v) && !known[patch[v]],
                v -> -moments.gap[v],
                "the membrane comes closer to the obstacle than the mesh resolves");
    }

    /** Where the data pull u off the obstacle there is no contact, so the rim must be at hand. */
    private Optional<Notice> pulledInside() {
        double[] outside = vertices.greatestWithin(1, vertices.of(v -> isPressed(v) ? 0 : 1));
        return worst(
                v -> isPressed(v)
                        && !moments.isFaint(moments.pull, v)
                        && (outside[v] == 0 || moments.pull[v] > moments.wanted[v]),
                v -> moments.pull[v],
                "the data lift the membrane in a gap that the mesh does not resolve");
    }

    /** A valley of the obstacle pulls too, which λ* does not show; the force that is missing along it does. */
    private Optional<Notice> valleyInside() {
        IntPredicate inner = v -> isPressed(v) && !contact.walls.isHeld(v);
        double[] surplus = vertices.summed(
                vertices.of(v -> inner.test(v) ? moments.force[v] - (1 - VALLEY) * balance.wanted[v] : 0));
        double[] outside = vertices.greatestWithin(1, vertices.of(v -> isPressed(v) ? 0 : 1));
        IntPredicate lacking = v -> inner.test(v) && outside[v] == 0 && surplus[v] < 0;
        BitSet creased = contact.evidence.creased(lacking);
        double missing = creased.stream()
                .filter(inner)
                .mapToDouble(v -> balance.wanted[v] - moments.force[v])
                .sum();
        return missing
                        > VALLEY
                                / 2
                                * all().filter(inner)
                                        .mapToDouble(v -> balance.wanted[v])
                                        .sum()
                ? worst(
                        v -> creased.get(v) && lacking.test(v),
                        v -> -surplus[v],
                        "the membrane spans a valley of the obstacle that the mesh does not resolve")
                : Optional.empty();
    }

    private Optional<Notice> nearlyTouchingArea() {
        return worst(
                contact.doubtfulAreas()::get,
                v -> -moments.gap[v],
                "the membrane may rest on the obstacle without force");
    }

    /**
     * The edges of a punch lift u_h off its face by their error. A face without force touches only if its gap is nowhere
     * greater than beside them, and one that is pressed may touch wherever its gap is less.
     */
    private Optional<Notice> liftedByEdges() {
        double[] level = balance.rim.level;
        IntPredicate edge = v -> contact.evidence.at(v) == Evidence.Kind.GAP && !moments.isFaint(moments.force, v);
        if (all().noneMatch(edge)) {
            return Optional.empty();
        }
        double[] nearEdge = vertices.greatestWithin(2, vertices.of(v -> edge.test(v) ? 1 : 0));
        double[] nearContact = vertices.greatestWithin(2, vertices.of(v -> level[v] > 0 ? 1 : 0));
        double lift = all().filter(v -> nearEdge[v] > 0 && level[v] > 0)
                .mapToDouble(v -> Math.abs(moments.gap[v]))
                .max()
                .orElse(0);
        return worst(
                v -> switch (contact.evidence.at(v)) {
                    case AREA ->
                        level[v] > 0
                                && moments.gap[v] > (1 + 2 * IMBALANCE) * lift + ContactLevel.ROUNDING * moments.range;
                    case FORCE ->
                        nearContact[v] == 0
                                && moments.wanted[v] > 0
                                && !contact.walls.isHeld(v)
                                && moments.gap[v] < lift;
                    case GAP -> false;
                },
                v -> moments.gap[v],
                "the gap over a face of the obstacle is no greater than the error at its edges");
    }

    /** Contact along a ridge alone has no width, and falls into pieces by chance. */
    private Optional<Notice> brokenLine() {
        double[] level = balance.rim.level;
        IntPredicate onEdge = v -> level[v] > 0 && contact.evidence.at(v) == Evidence.Kind.GAP;
        if (all().noneMatch(onEdge)) {
            return Optional.empty();
        }
        double[] near = vertices.greatestWithin(1, vertices.of(v -> onEdge.test(v) ? 1 : 0));
        int[] patch = vertices.components(v -> level[v] > 0),
                group = vertices.components(v -> near[v] > 0 || level[v] > 0);
        int[] patches = new int[level.length];
        all().filter(v -> level[v] > 0 && patch[v] == v).forEach(v -> patches[group[v]]++);
        return worst(
                v -> onEdge.test(v) && patches[group[v]] > 1,
                v -> moments.force[v],
                "its pieces nearly meet along an edge of the obstacle");
    }

    private IntStream all() {
        return IntStream.range(0, vertices.count());
    }

    private Optional<Notice> worst(IntPredicate suspect, IntToDoubleFunction size, String reason) {
        return all().filter(suspect)
                .boxed()
                .max(Comparator.comparingDouble(size::applyAsDouble))
                .map(v -> at(
                        IntStream.range(0, vertices.sides())
                                .filter(side -> vertices.start(side) == v)
                                .findFirst()
                                .orElseThrow(),
                        reason));
    }

    private Notice at(int side, String reason) {
        Mesh mesh = vertices.mesh();
        double x = mesh.x(mesh.start(side)), y = mesh.y(mesh.start(side));
        return Notice.of(
                        Notice.Kind.FREE_BOUNDARY,
                        "the free boundary's pieces, length and area may be wrong: near " + Messages.point(x, y) + ", "
                                + reason + "; refine or adapt the mesh")
                .at(x, y);
    }
}
