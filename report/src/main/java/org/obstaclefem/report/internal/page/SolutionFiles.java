package org.obstaclefem.report.internal.page;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.obstaclefem.adaptivity.Estimate;
import org.obstaclefem.adaptivity.FreeBoundary;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.MeshFiles;
import org.obstaclefem.report.Vtu;
import org.obstaclefem.report.internal.drawing.Picture;
import org.obstaclefem.report.internal.files.OutputFolder;
import org.obstaclefem.report.internal.text.Escape;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.Snapshot;

/** The files of a run's last solution. Pictures lie beside results.json, where a later report finds them. */
public final class SolutionFiles {
    private static final List<String> PICTURES = List.of("mesh", "u", "lambda", "contact");

    private SolutionFiles() {}

    public static void write(OutputFolder folder, Run run, Snapshot snapshot) {
        Solution solution = snapshot.solution();
        Optional<Estimate> estimate = snapshot.estimate();
        String name = Escape.fileName(run.name());
        snapshot.freeBoundary().ifPresent(found -> folder.text(name + "-free-boundary.csv", csv(found)));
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
                () -> Picture.contact(solution, snapshot.freeBoundary()));
        String[] drawn = new String[pictures.size()];
        Parallel.each(drawn.length, i -> drawn[i] = pictures.get(i).get());
        for (int i = 0; i < drawn.length; i++) {
            folder.text(picture(run, PICTURES.get(i)), drawn[i]);
        }
    }

    private static String csv(FreeBoundary found) {
        StringBuilder text = new StringBuilder("component,x,y\n");
        for (int piece = 0; piece < found.pieces().size(); piece++) {
            Polyline line = found.pieces().get(piece);
            for (int i = 0; i < line.size(); i++) {
                text.append(piece)
                        .append(',')
                        .append(line.x(i))
                        .append(',')
                        .append(line.y(i))
                        .append('\n');
            }
        }
        return text.toString();
    }

    /** Copies a run's pictures from the folder of a saved results file. */
    public static void copyPictures(Path from, OutputFolder to, Run run) {
        Stream.concat(picturesIn(from, run).stream(), framesIn(from, run).stream())
                .forEach(name -> to.write(name, out -> Files.copy(from.resolve(name), out)));
    }

    static List<String> picturesIn(Path folder, Run run) {
        return PICTURES.stream()
                .map(kind -> picture(run, kind))
                .filter(name -> Files.isRegularFile(folder.resolve(name)))
                .toList();
    }

    static List<String> framesIn(Path folder, Run run) {
        return Stream.iterate(0, i -> i + 1)
                .map(i -> picture(run, "t" + i))
                .takeWhile(name -> Files.isRegularFile(folder.resolve(name)))
                .toList();
    }

    /** Not by the label, which merging may change. */
    static String picture(Run run, String kind) {
        String row = run.solver() == null
                ? ""
                : "-"
                        + UUID.nameUUIDFromBytes(run.key().getBytes(StandardCharsets.UTF_8))
                                .toString()
                                .substring(0, 13);
        return "pictures/" + Escape.fileName(run.method() + "-" + kind + "-" + run.study() + row) + ".svg";
    }
}
