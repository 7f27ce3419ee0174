package org.obstaclefem.mesh.internal.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.building.RawMesh;
import org.obstaclefem.mesh.internal.topology.Group;

/** Reads Gmsh's formats 2.2 and 4.1, ASCII and binary. */
final class GmshReader {
    private record Entity(int dimension, int tag) {}

    private final Tokens in;
    private final RawMesh raw = new RawMesh();
    private final Map<Entity, String> names = new HashMap<>();
    private final Map<Entity, List<Group>> entities = new HashMap<>();
    private final Map<Integer, List<Group>> physicals = new HashMap<>();
    private boolean version2;
    private boolean binary;
    private boolean repeated;
    private int sizeBytes;

    private GmshReader(Tokens in) {
        this.in = in;
    }

    static RawMesh read(Tokens in) {
        GmshReader reader = new GmshReader(in);
        while (in.hasMore()) {
            reader.section(in.word("a section"));
        }
        // Names may come after the elements that bear them.
        reader.raw.edges.replaceAll(
                e -> new RawMesh.Edge(e.number(), e.start(), e.end(), reader.named(1, e.groups()), e.arc()));
        reader.raw.regionSets.replaceAll(groups -> reader.named(2, groups));
        return reader.raw;
    }

    private List<Group> named(int dimension, List<Group> groups) {
        return groups.stream()
                .map(g -> new Group(names.getOrDefault(new Entity(dimension, g.number()), g.name()), g.number()))
                .toList();
    }

    private void section(String start) {
        if (!start.startsWith("$") || start.startsWith("$End")) {
            throw Tokens.unexpected(start, "the start of a section, such as $Nodes");
        }
        String end = "$End" + start.substring(1);
        if (sizeBytes == 0 && !List.of("$MeshFormat", "$Comments").contains(start)) {
            throw Tokens.unexpected(start, "$MeshFormat; save the mesh in Gmsh's format 4.1 or 2.2");
        }
        if (start.equals("$MeshFormat")) {
            // Gmsh writes the mesh again before each view that it appends.
            repeated = raw.hasTriangles();
        } else if (repeated && !start.equals("$PhysicalNames")) {
            in.skipPast(end);
            return;
        }
        switch (start) {
            case "$MeshFormat" -> format();
            case "$PhysicalNames" -> physicalNames();
            case "$Entities" -> entities(false);
            case "$PartitionedEntities" -> entities(true);
            case "$Nodes", "$ParametricNodes" -> {
                if (version2) {
                    nodes2(!start.equals("$Nodes"));
                } else {
                    nodes4();
                }
            }
            case "$Elements" -> {
                if (version2) {
                    elements2();
                } else {
                    elements4();
                }
            }
            case "$Periodic" -> {
                // Format 2.2 writes this section as text, also in a binary file.
                if (!version2) {
                    startData();
                }
                GmshPeriodic.read(in, version2, raw);
            }
            default -> {
                in.skipPast(end);
                return;
            }
        }
        in.endBinary();
        in.expect(end);
    }

    private void format() {
        String version = in.word("the format's version");
        version2 = version.matches("2(\\.\\d+)?");
        if (!version2 && !version.equals("4.1")) {
            throw Tokens.unexpected(version, "Gmsh format 2.2 or 4.1; convert the file with gmsh -0 -format msh41");
        }
        binary = in.integer("0 for ASCII or 1 for binary") != 0;
        int dataSize = in.integer("the data size");
        if (binary && dataSize != 8 && (version2 || dataSize != 4)) {
            throw Tokens.unexpected(Integer.toString(dataSize), "a data size of 8");
        }
        sizeBytes = version2 || dataSize == 4 ? 4 : 8;
        startData();
        if (binary && in.integer("the byte-order mark") != 1) {
            in.useBigEndian();
        }
    }

    private void startData() {
        if (binary) {
            in.startBinary(sizeBytes);
        }
    }

    private void physicalNames() {
        for (int left = in.count("physical names"); left > 0; left--) {
            Entity group = new Entity(in.integer("a dimension"), in.integer("a physical tag"));
            String name = in.restOfLine().replaceAll("^\"|\"$", "");
            if (!name.isEmpty()) {
                names.put(group, name);
            }
        }
    }

    private void entities(boolean partitioned) {
        startData();
        if (partitioned) {
            in.tag("the number of partitions");
            integers(2 * in.count("ghost entities"));
        }
        int[] counts = {in.count("points"), in.count("curves"), in.count("surfaces"), in.count("volumes")};
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                int tag = in.integer("an entity's tag");
                // A cut between partitions carries the groups of the surface that it cuts.
                boolean ownGroups = !partitioned || integers(2).get(0) == dimension;
                if (partitioned) {
                    integers(in.count("partitions"));
                }
                in.skipReals(dimension == 0 ? 3 : 6, "an entity's bounds");
                List<Group> groups = integers(in.count("physical tags")).stream()
                        .map(Math::abs)
                        .distinct()
                        .map(Group::numbered)
                        .toList();
                entities.put(new Entity(dimension, tag), ownGroups ? groups : List.of());
                if (dimension > 0) {
                    integers(in.count("bounding entities"));
                }
            }
        }
    }

    private List<Integer> integers(int count) {
        List<Integer> values = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            values.add(in.integer("a tag"));
        }
        return values;
    }

    private void node(long tag) {
        raw.node(tag, in.real("a node's x"), in.real("a node's y"), in.real("a node's z"));
    }

    private void nodes2(boolean parametric) {
        int count = in.count("nodes");
        startData();
        for (int i = 0; i < count; i++) {
            node(in.tag("a node's number"));
            if (parametric) {
                in.skipReals(integers(2).get(0) % 3, "a parametric coordinate");
            }
        }
    }

    private void nodes4() {
        blocks("nodes", () -> {
            int dimension = in.integer("an entity's dimension");
            in.integer("an entity's tag");
            int parameters = in.integer("0 or 1 for parametric") == 0 ? 0 : dimension;
            long[] tags = in.tags(in.count("nodes"), "a node's tag");
            for (long tag : tags) {
                node(tag);
                in.skipReals(parameters, "a parametric coordinate");
            }
            return tags.length;
        });
    }

    private void elements2() {
        int left = in.count("elements");
        startData();
        while (left > 0) {
            if (binary) {
                // The type and the number of tags hold for a run of elements.
                GmshType type = GmshType.of(in.integer("an element type"));
                int run = in.count("elements");
                int tags = in.count("tags");
                for (int i = 0; i < run; i++, left--) {
                    element(in.tag("an element's number"), type, physical(tags));
                }
            } else {
                textElement2();
                left--;
            }
        }
    }

    private void textElement2() {
        long number = in.tag("an element's number");
        GmshType type = GmshType.of(in.integer("an element type"));
        element(number, type, physical(in.integer("the number of tags")));
    }

    /** Reads an element's tags, of which the first is its physical group, or 0. */
    private List<Group> physical(int tags) {
        int group = tags > 0 ? Math.abs(in.integer("a tag")) : 0;
        for (int i = 1; i < tags; i++) {
            in.integer("a tag");
        }
        return group == 0 ? List.of() : physicals.computeIfAbsent(group, tag -> List.of(Group.numbered(tag)));
    }

    private void elements4() {
        blocks("elements", () -> {
            List<Group> groups = entities.getOrDefault(
                    new Entity(in.integer("an entity's dimension"), in.integer("an entity's tag")), List.of());
            GmshType type = GmshType.of(in.integer("an element type"));
            int count = in.count("elements");
            for (int i = 0; i < count; i++) {
                element(in.tag("an element's tag"), type, groups);
            }
            return count;
        });
    }

    private void blocks(String things, IntSupplier block) {
        startData();
        int blocks = in.count("blocks of " + things);
        int claimed = in.count(things);
        in.tags(2, "the range of tags");
        long found = 0;
        for (int i = 0; i < blocks; i++) {
            found += block.getAsInt();
        }
        if (found != claimed) {
            throw new InputException(
                    "the header claims " + claimed + " " + things + ", but the section holds " + found);
        }
    }

    private void element(long number, GmshType type, List<Group> groups) {
        long[] nodes = in.tags(type.nodes(), "a node of an element");
        switch (type.plural()) {
            case GmshType.TRIANGLES -> raw.triangle(number, nodes, type.order(), groups);
            case GmshType.LINES -> raw.edge(number, nodes[0], nodes[1], groups, null);
            case GmshType.POINTS -> {}
            default -> raw.unsupported(type.plural(), 1);
        }
    }
}
