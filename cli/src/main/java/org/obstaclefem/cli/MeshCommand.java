package org.obstaclefem.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.MeshFiles;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.support.Messages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "mesh",
        description = "Show what a mesh file holds.",
        footer = {"%nExample:", "  obstacle mesh examples/plate.msh"})
final class MeshCommand extends Subcommand {
    record Facts(
            int vertices,
            int triangles,
            double area,
            double minAngle,
            Map<String, Integer> boundaries,
            List<String> regions,
            boolean curved,
            boolean periodic) {}

    @Parameters(
            paramLabel = "FILE",
            description = "A Gmsh, FreeFEM, Medit or Triangle file; or a .toml problem file, for its mesh.")
    private Path file = Path.of("");

    @Override
    int run() {
        boolean problem = file.toString().endsWith(".toml")
                || (!Files.exists(file) && ProblemFile.builtInNames().contains(file.toString()));
        Mesh mesh = problem ? ProblemFile.load(file.toString()).mesh() : MeshFiles.read(file);
        mesh.warnings().forEach(terminal()::warn);
        Facts facts = new Facts(
                mesh.vertexCount(),
                mesh.triangleCount(),
                mesh.area(),
                mesh.minAngle(),
                mesh.boundaries(),
                mesh.regionNames(),
                mesh.hasCurves(),
                mesh.isPeriodic());
        print(
                facts,
                () -> String.join(
                        "\n",
                        "vertices        " + facts.vertices,
                        "triangles       " + facts.triangles + (facts.curved ? ", some curved" : ""),
                        "area            " + Messages.number(facts.area, 12)
                                + (facts.curved ? " (with straight sides)" : ""),
                        "smallest angle  " + Messages.number(facts.minAngle, 4) + " degrees",
                        "boundaries      "
                                + listed(facts.boundaries.keySet().stream()
                                        .map(name -> boundary(mesh, name))
                                        .toList()),
                        "regions         " + listed(facts.regions),
                        ""));
        return 0;
    }

    private static String boundary(Mesh mesh, String name) {
        boolean periodic = Arrays.stream(mesh.sides(name)).allMatch(mesh::isSeam);
        return name + " (" + mesh.boundaries().get(name) + " edges" + (periodic ? ", periodic)" : ")");
    }

    private static String listed(List<String> names) {
        return names.isEmpty() ? "none named" : Messages.printable(String.join(", ", names));
    }
}
