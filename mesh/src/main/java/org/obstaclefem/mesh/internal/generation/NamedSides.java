package org.obstaclefem.mesh.internal.generation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.generation.Segments.Segment;
import org.obstaclefem.mesh.internal.topology.Group;

/**
 * The names of the outline's sides. Named sides of one length are cut alike, and alike from both their ends, so that the
 * vertices of any two match and they can be joined as periodic boundaries.
 */
final class NamedSides {
    /** Relative to a side's length: lengths and places this close are the same, but for the digits of the corners. */
    private static final double SAME = 1e-5;

    /** Side i starts at point i, since the outline's corners are the first points. */
    private final List<Group> groups = new ArrayList<>();

    private final Segments segments;

    NamedSides(List<NamedCurve> curves, List<String> names, Segments segments) {
        this.segments = segments;
        int sides = curves.get(0).curve() instanceof Loop.Polygon polygon && polygon.trace() == null
                ? polygon.corners().length / 2
                : 0;
        if (!names.isEmpty() && names.size() != sides) {
            throw new InputException("there are " + names.size() + " names for the " + sides
                    + " straight sides of the outline; expected one for each side of a polygon");
        }
        List<Group> known = new ArrayList<>(curves.stream()
                .filter(NamedCurve::bounding)
                .map(NamedCurve::group)
                .toList());
        for (String name : names) {
            Group group = Group.named(known, name);
            known.add(group);
            groups.add(group);
        }
    }

    /** The boundaries that a segment belongs to. */
    List<Group> groups(Segment segment) {
        List<Group> own = segment.owner().bounding() ? List.of(segment.owner().group()) : List.of();
        return isNamed(segment) ? Group.union(own, List.of(groups.get(segment.from()))) : own;
    }

    /** The segments to cut if this one is cut at a share of its length, itself among them, each with its own share. */
    Map<Integer, Double> cutsLike(int index, double along) {
        Segment segment = segments.list.get(index);
        if (!isNamed(segment)) {
            return Map.of(index, along);
        }
        Map<Integer, Double> cuts = new TreeMap<>();
        for (int i = 0; i < segments.list.size(); i++) {
            Segment other = segments.list.get(i);
            if (isNamed(other) && Math.abs(sideLength(other) / sideLength(segment) - 1) < SAME) {
                boolean alike = holdsMiddle(other, middle(segment));
                boolean mirrored = holdsMiddle(other, 1 - middle(segment));
                if (alike && mirrored) {
                    cuts.put(i, 0.5);
                } else if (alike || mirrored) {
                    cuts.put(i, alike ? along : 1 - along);
                }
            }
        }
        return cuts;
    }

    private boolean isNamed(Segment segment) {
        return segment.from() >= 0 && segment.from() < groups.size();
    }

    private double sideLength(Segment segment) {
        return segments.distance(segment.from(), segment.to());
    }

    private double share(Segment segment, int point) {
        return segments.distance(segment.from(), point) / sideLength(segment);
    }

    private double middle(Segment segment) {
        return (share(segment, segment.start()) + share(segment, segment.end())) / 2;
    }

    private boolean holdsMiddle(Segment segment, double middle) {
        return share(segment, segment.start()) < middle && middle < share(segment, segment.end());
    }
}
