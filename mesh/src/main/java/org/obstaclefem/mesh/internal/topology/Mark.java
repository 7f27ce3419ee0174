package org.obstaclefem.mesh.internal.topology;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is special about a side. Most sides have no mark; an interior edge has one on both its sides or on neither. */
public record Mark(
        int side,
        boolean boundary,
        List<Group> groups,
        @Nullable Arc arc) {
    public Mark withArc(Arc curve) {
        return new Mark(side, boundary, groups, curve);
    }

    public Mark withGroup(Group group) {
        return new Mark(side, boundary, Group.union(groups, List.of(group)), arc);
    }
}
