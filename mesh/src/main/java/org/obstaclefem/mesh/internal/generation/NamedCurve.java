package org.obstaclefem.mesh.internal.generation;

import java.util.ArrayList;
import java.util.List;
import org.obstaclefem.mesh.internal.topology.Group;

/** A curve of a domain, with its name and its role. */
public record NamedCurve(Loop curve, Group group, boolean bounding) {
    /** The outline first, then the holes, then the interfaces. */
    public static List<NamedCurve> all(Loop outline, List<Loop> holes, List<Loop> interfaces) {
        List<NamedCurve> curves = new ArrayList<>(List.of(new NamedCurve(outline, new Group("outline", 1), true)));
        for (int i = 1; i <= holes.size(); i++) {
            curves.add(new NamedCurve(holes.get(i - 1), new Group("hole" + i, i + 1), true));
        }
        for (int i = 1; i <= interfaces.size(); i++) {
            curves.add(new NamedCurve(interfaces.get(i - 1), new Group("interface" + i, i), false));
        }
        return curves;
    }

    String name() {
        return group.name();
    }
}
