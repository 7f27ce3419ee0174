package org.obstaclefem.mesh.internal.topology;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.obstaclefem.InputException;
import org.obstaclefem.support.Messages;

/** A named set of edges or triangles, and the number that its file gave it. */
public record Group(String name, int number) {
    public static Group numbered(int number) {
        return new Group(Integer.toString(number), number);
    }

    public static List<Group> union(List<Group> a, List<Group> b) {
        return a.containsAll(b)
                ? a
                : Stream.concat(a.stream(), b.stream()).distinct().toList();
    }

    /** The group with this name or, failing that, this number. */
    static Group find(Collection<Group> groups, String kind, String name) {
        return groups.stream()
                .filter(g -> g.name.equals(name))
                .findFirst()
                .or(() -> groups.stream()
                        .filter(g -> Integer.toString(g.number).equals(name))
                        .findFirst())
                .orElseThrow(() -> new InputException(Messages.unknown(kind + " name", name, names(groups))));
    }

    /** The group with this name, or a new one with a free number. */
    public static Group named(Collection<Group> groups, String name) {
        return groups.stream()
                .filter(g -> g.name.equals(name))
                .findFirst()
                .orElseGet(() -> new Group(
                        name, groups.stream().mapToInt(Group::number).max().orElse(0) + 1));
    }

    public static List<String> names(Collection<Group> groups) {
        return groups.stream().map(Group::name).distinct().sorted().toList();
    }
}
