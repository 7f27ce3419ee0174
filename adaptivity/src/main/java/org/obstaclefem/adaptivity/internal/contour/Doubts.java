package org.obstaclefem.adaptivity.internal.contour;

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

    /** A piece must enclose this share of the area that belongs to a vertex, over the degree, for u_h to see its size. */
    private static final double SMALLEST = 1;

    private final ContactLevel contact;
    private final Balance balance;
    private final Moments moments;
    private final Vertices vertices;

    Doubts(ContactLevel contact, Balance balance) {
        this.contact = contact;
        this.balance = balance;
        moments = contact.moments;
        vertices = moments.vertices;
    }

    Optional<Notice> first() {
        return imbalance()
                .or(this::smallPiece)
                .or(this::unstableCount)
                .or(this::nearTouch)
                .or(this::pulledInside)
                .or(this::nearlyTouchingArea);
    }

    private Optional<Notice> imbalance() {
        IntPredicate counts = v -> contact.evidence.at(v) == Evidence.Kind.FORCE && !contact.walls.isHeld(v);
        double excess = all().filter(counts)
                .mapToDouble(v -> moments.force[v] - balance.wanted[v])
                .sum();
        double total = all().mapToDouble(v -> Math.max(moments.force[v], balance.wanted[v]))
                .sum();
        return Math.abs(excess) > IMBALANCE * total
                ? worst(
                        counts,
                        v -> Math.abs(moments.force[v] - balance.wanted[v]),
                        "the contact force does not fit the curve")
                : Optional.empty();
    }

    private Optional<Notice> smallPiece() {
        double[] level = balance.rim.level;
        int[] inside = vertices.components(v -> level[v] > 0);
        double[] supported = new double[level.length];
        all().forEach(v ->
                supported[inside[v]] += contact.evidence.at(v) != Evidence.Kind.FORCE || moments.wanted[v] == 0
                        ? 0.5
                        : balance.wanted[v] / moments.wanted[v]);
        double least = SMALLEST / moments.solution.displacement().degree() / 2;
        return worst(
                v -> level[v] > 0 && supported[inside[v]] <= least,
                v -> level[v],
                "a patch of contact is smaller than its triangles");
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

    /** The membrane may touch between the nodes, or a better solution may. */
    private Optional<Notice> nearTouch() {
        IntToDoubleFunction closeness =
                v -> contact.sag(moments.mass[v], moments.wanted[v] / moments.coefficient[v]) - moments.gap[v];
        double[] forced = vertices.greatestWithin(2, vertices.of(v -> balance.rim.level[v] > 0 ? 1 : 0));
        return worst(
                v -> forced[v] == 0
                        && moments.wanted[v] > 0
                        && contact.evidence.at(v) == Evidence.Kind.FORCE
                        && !contact.walls.isHeld(v)
                        && closeness.applyAsDouble(v) > 0,
                closeness,
                "the membrane comes closer to the obstacle than the mesh resolves");
    }

    /** Where the data pull u off the obstacle there is a hole in the contact, however small. */
    private Optional<Notice> pulledInside() {
        double[] level = balance.rim.level;
        IntPredicate pulled = v -> contact.evidence.at(v) == Evidence.Kind.FORCE && !moments.isFaint(moments.pull, v);
        int[] patch = vertices.components(pulled);
        boolean[] open = new boolean[level.length];
        all().forEach(v -> open[patch[v]] |= level[v] <= 0 || contact.evidence.at(v) != Evidence.Kind.FORCE);
        return worst(
                v -> pulled.test(v) && !open[patch[v]],
                v -> moments.pull[v],
                "the data lift the membrane in a hole that is smaller than the triangles");
    }

    private Optional<Notice> nearlyTouchingArea() {
        return worst(
                contact.doubtfulAreas()::get,
                v -> -moments.gap[v],
                "the membrane may rest on the obstacle without force");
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
