package org.obstaclefem.mesh.internal.topology;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is special about a side. Most sides have no mark; an interior edge has one on both its sides or on neither.
 *
 * @param partner the side across a periodic seam, or −1
 */
public record Mark(
        int side,
        boolean boundary,
        List<Group> groups,
        @Nullable Arc arc,
        int partner) {
    public Mark(int side, boolean boundary, List<Group> groups, @Nullable Arc arc) {
        this(side, boundary, groups, arc, -1);
    }

    public boolean isSeam() {
        return partner >= 0;
    }

    /** Whether the domain ends at this side in the plane, as it does at a boundary and at a seam. */
    public boolean isOutline() {
        return boundary || isSeam();
    }

    public Mark withArc(Arc curve) {
        return new Mark(side, boundary, groups, curve, partner);
    }

    public Mark withGroup(Group group) {
        return new Mark(side, boundary, Group.union(groups, List.of(group)), arc, partner);
    }

    public Mark joinedTo(int other) {
        return new Mark(side, false, groups, arc, other);
    }
}
