package org.obstaclefem.mesh;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.internal.building.RawMesh;
import org.obstaclefem.mesh.internal.formats.Formats;
import org.obstaclefem.mesh.internal.formats.GmshWriter;

/** Reads and writes mesh files. */
public final class MeshFiles {
    private MeshFiles() {}

    /**
     * Reads a Gmsh (2.2 or 4.1, ASCII or binary), FreeFEM, Medit or Triangle file, told apart by its content.
     *
     * @throws InputException if the file is missing or damaged, or holds anything but a plane mesh of triangles
     */
    public static Mesh read(Path file) {
        RawMesh raw = Formats.read(file);
        try {
            return new Mesh(raw.build());
        } catch (InputException e) {
            throw e.at(file.toString());
        }
    }

    /**
     * Writes Gmsh's ASCII format 4.1, with the names of boundaries and regions. Periodic boundaries go into its
     * section $Periodic; whoever reads the file joins them again by {@link Mesh#withPeriodic}.
     *
     * @param order of the triangles, from 1 to 10; order 1 drops the curves
     */
    public static void writeGmsh(Mesh mesh, int order, Writer out) throws IOException {
        new GmshWriter(mesh.topology, order, out).write();
    }
}
