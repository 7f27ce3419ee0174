package org.obstaclefem.core.space;

import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.support.Schedule;

/** Runs of consecutive triangles, scheduled so that two which share a vertex, also across a seam, never run at the same time. */
public final class Patches {
    /** The triangles in one piece of parallel work. */
    public static final int SIZE = 2048;

    private final Schedule schedule;

    public Patches(Mesh mesh) {
        schedule = new Schedule(
                mesh.triangleCount(),
                SIZE,
                mesh.distinctVertexCount(),
                t -> 3 * t,
                side -> mesh.distinctVertex(mesh.start(side)));
    }

    /** The body may add to anything that belongs to its triangles' vertices and edges. */
    public void forEach(Parallel.Range body) {
        schedule.forward(body);
    }
}
