package org.obstaclefem.report.internal;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.MeshFiles;
import org.obstaclefem.report.Vtu;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.validation.internal.Run;

/** The files of a run's last solution. Pictures lie beside results.json, where a later report finds them. */
public final class SolutionFiles {
    private static final List<String> PICTURES = List.of("mesh", "u", "lambda", "contact");

    private SolutionFiles() {}

    public static void write(OutputFolder folder, Run run, Solution solution, Optional<Estimate> estimate) {
        String name = Escape.fileName(run.method());
        Mesh mesh = solution.mesh();
        folder.write(name + ".vtu", out -> Vtu.write(solution, estimate, out));
        folder.write(name + ".msh", out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            // Even after a linear method the curves are kept, for whoever refines the mesh further.
            MeshFiles.writeGmsh(mesh, mesh.hasCurves() ? Math.max(2, solution.geometryOrder()) : 1, text);
            text.flush();
        });
        List<Supplier<String>> pictures = List.of(
                () -> Picture.mesh(mesh.triangleCount() + " triangles", mesh, solution.geometryOrder() > 1),
                () -> Picture.field("displacement u_{h}", solution, solution.displacement()),
                () -> Picture.field("contact force λ_{h}", solution, solution.multiplier()),
                () -> Picture.contact(solution));
        String[] drawn = new String[pictures.size()];
        Parallel.each(drawn.length, i -> drawn[i] = pictures.get(i).get());
        for (int i = 0; i < drawn.length; i++) {
            folder.text(picture(run, PICTURES.get(i)), drawn[i]);
        }
    }

    /** Copies a run's pictures from the folder of a saved results file. */
    public static void copyPictures(Path from, OutputFolder to, Run run) {
        picturesIn(from, run).forEach(name -> to.write(name, out -> Files.copy(from.resolve(name), out)));
    }

    static List<String> picturesIn(Path folder, Run run) {
        return PICTURES.stream()
                .map(kind -> picture(run, kind))
                .filter(name -> Files.isRegularFile(folder.resolve(name)))
                .toList();
    }

    private static String picture(Run run, String kind) {
        return "pictures/" + Escape.fileName(run.method() + "-" + kind + "-" + run.study()) + ".svg";
    }
}
