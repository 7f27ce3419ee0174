package org.obstaclefem.mesh.internal.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The marked sides of a mesh, with a byte for each triangle so that loops can skip the unmarked ones quickly. */
public final class Marks {
    private final List<Mark> marks;
    private final int[] sides;
    private final byte[] flags;
    private final BitSet seams = new BitSet(0);

    public Marks(int triangles, Collection<Mark> unsorted) {
        marks = unsorted.stream().sorted(Comparator.comparingInt(Mark::side)).toList();
        sides = marks.stream().mapToInt(Mark::side).toArray();
        flags = new byte[triangles];
        for (Mark mark : marks) {
            int bits = (mark.boundary() ? 1 : 0) | (mark.arc() == null ? 0 : 8);
            flags[mark.side() / 3] |= (byte) (bits << (mark.side() % 3));
            seams.set(mark.side(), mark.isSeam());
        }
    }

    public List<Mark> all() {
        return marks;
    }

    public boolean isBoundary(int side) {
        return (flags[side / 3] >> (side % 3) & 1) != 0;
    }

    public boolean isSeam(int side) {
        return seams.get(side);
    }

    public boolean hasSeams() {
        return !seams.isEmpty();
    }

    public List<Mark> seams() {
        return marks.stream().filter(Mark::isSeam).toList();
    }

    public boolean isCurved(int side) {
        return (flags[side / 3] >> (side % 3) & 8) != 0;
    }

    @Nullable
    Arc arc(int side) {
        return isCurved(side) ? marks.get(Arrays.binarySearch(sides, side)).arc() : null;
    }

    public List<Group> groups() {
        return marks.stream().flatMap(m -> m.groups().stream()).distinct().toList();
    }

    /** The number of edges under each name. An inner edge has two sides. */
    public Map<String, Integer> edgeCounts() {
        Map<String, Integer> halves = new TreeMap<>();
        marks.stream()
                .collect(Collectors.groupingBy(Mark::groups, Collectors.summingInt(mark -> mark.isOutline() ? 2 : 1)))
                .forEach((groups, count) ->
                        Group.names(groups).forEach(name -> halves.merge(name, count, Integer::sum)));
        halves.replaceAll((name, count) -> count / 2);
        return Collections.unmodifiableMap(halves);
    }

    public Stream<Mark> named(String name) {
        String found = Group.find(groups(), "boundary", name).name();
        return marks.stream()
                .filter(m -> m.groups().stream().anyMatch(g -> g.name().equals(found)));
    }

    /** A copy in which the given marks take the place of those on the same sides. */
    public Marks with(Stream<Mark> changed) {
        Map<Integer, Mark> bySide = new HashMap<>();
        Stream.concat(marks.stream(), changed).forEach(m -> bySide.put(m.side(), m));
        return new Marks(flags.length, bySide.values());
    }
}
