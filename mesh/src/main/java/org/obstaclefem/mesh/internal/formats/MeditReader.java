package org.obstaclefem.mesh.internal.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.mesh.internal.building.RawMesh;
import org.obstaclefem.mesh.internal.topology.Group;

/** Reads Medit's ASCII format: keywords, each followed by a count and that many records that end in a reference. */
final class MeditReader {
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "quad", "quadrilaterals", "tetr", "tetrahedra", "hexa", "hexahedra", "pris", "prisms", "pyra", "pyramids");

    private MeditReader() {}

    static RawMesh read(Tokens in) {
        RawMesh raw = new RawMesh();
        int dimension = 0;
        boolean skipping = false;
        while (in.hasMore()) {
            if (in.skipString()) {
                continue;
            }
            String word = in.word("a keyword");
            if (!Character.isLetter(word.charAt(0))) {
                if (!skipping) {
                    throw Tokens.unexpected(word, "a keyword: the section above holds more than its header claims");
                }
                continue;
            }
            String keyword = word.toLowerCase(Locale.ROOT);
            skipping = false;
            switch (keyword) {
                case "end" -> {
                    return raw;
                }
                case "dimension" -> dimension = in.integer("the dimension");
                case "vertices" -> vertices(in, raw, dimension);
                case "edges" -> edges(in, raw, in.count("edges"), 2);
                case "edgesp2" -> edges(in, raw, in.count("edges"), 3);
                case "triangles" -> triangles(in, raw, in.count("triangles"), 1);
                case "trianglesp2" -> triangles(in, raw, in.count("triangles"), 2);
                default -> {
                    String kind = keyword.matches("trianglesp\\d")
                            ? word
                            : UNSUPPORTED.get(keyword.substring(0, Math.min(4, keyword.length())));
                    if (kind != null) {
                        raw.unsupported(kind, in.count(kind));
                    }
                    skipping = true;
                }
            }
        }
        return raw;
    }

    private static void vertices(Tokens in, RawMesh raw, int dimension) {
        if (dimension != 2 && dimension != 3) {
            throw new InputException("expected Dimension 2 or 3 before Vertices");
        }
        vertices(in, raw, in.count("vertices"), dimension);
    }

    static void vertices(Tokens in, RawMesh raw, int count, int dimension) {
        for (int v = 1; v <= count; v++) {
            raw.node(v, in.real("a vertex's x"), in.real("a vertex's y"), dimension == 3 ? in.real("a vertex's z") : 0);
            in.integer("a vertex's label");
        }
    }

    static void edges(Tokens in, RawMesh raw, int count, int nodes) {
        for (int e = 1; e <= count; e++) {
            long[] ends = in.tags(nodes, "a vertex of an edge");
            raw.edge(e, ends[0], ends[1], List.of(Group.numbered(in.integer("an edge's label"))), null);
        }
    }

    static void triangles(Tokens in, RawMesh raw, int count, int order) {
        Map<Integer, List<Group>> regions = new HashMap<>();
        for (int t = 1; t <= count; t++) {
            long[] nodes = in.tags(Lattice.size(order), "a vertex of a triangle");
            raw.triangle(
                    t,
                    nodes,
                    order,
                    regions.computeIfAbsent(in.integer("a triangle's label"), label -> List.of(Group.numbered(label))));
        }
    }
}
