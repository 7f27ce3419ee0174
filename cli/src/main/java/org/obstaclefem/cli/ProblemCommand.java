package org.obstaclefem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.MeshFiles;
import org.obstaclefem.problems.Formula;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.report.internal.OutputFolder;
import org.obstaclefem.report.internal.Results;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.Parallel;
import org.obstaclefem.validation.internal.Plan;
import org.obstaclefem.validation.internal.Run;
import org.obstaclefem.validation.internal.Setup;
import org.obstaclefem.validation.internal.Shard;
import org.obstaclefem.validation.internal.Study;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What solve, adapt and study have in common: each is a study of some methods on a problem. */
abstract class ProblemCommand extends Subcommand {
    static final String DEFAULT_METHOD = "stabilized-p2-p0";

    @Parameters(paramLabel = "PROBLEM", description = "A problem file, or the name of a built-in problem.")
    private String problem = "";

    @Option(
            names = "--refine",
            order = 10,
            paramLabel = "N",
            description = "First cut each triangle into four, N times.")
    private int refine;

    @Option(
            names = "--out",
            order = 11,
            paramLabel = "DIR",
            description = "Write results.json, results.csv, report.html, and each last solution and mesh.")
    private @Nullable Path out;

    @Option(names = "--mesh", order = 12, paramLabel = "FILE", description = "Use this mesh instead of the problem's.")
    private @Nullable Path meshFile;

    @Option(names = "--set", order = 13, paramLabel = "NAME=VALUE", description = "Override an entry of [parameters].")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--probe", order = 14, paramLabel = "X,Y", description = "Print u and lambda at a point.")
    private List<String> probes = new ArrayList<>();

    @Option(names = "--solver", order = 15, paramLabel = "NAME", description = "newton (default) or active-set.")
    private String solver = "newton";

    @Option(
            names = "--linear-solver",
            order = 16,
            paramLabel = "NAME",
            description = "auto (default), cholesky or multigrid.")
    private String linearSolver = "auto";

    @Option(
            names = "--estimator",
            order = 17,
            paramLabel = "NAME",
            description = "residual (default), or exact for the true error.")
    private String estimator = "residual";

    @Option(
            names = "--no-errors",
            order = 18,
            description = "Skip the error integrals, and the estimator unless adapting.")
    private boolean noErrors;

    /** The summary for people. */
    abstract String describe(Results results);

    /** Runs the study, or one part of it, and returns the exit status. */
    final int execute(
            List<String> methods, int levels, Plan.@Nullable Adaptive adaptive, @Nullable Shard shard, boolean resume) {
        requireAtLeast("--refine", refine, 0);
        if (resume && out == null) {
            throw new InputException("--resume needs --out, the folder of the study to resume");
        }
        Plan plan = new Plan(
                methods,
                solver,
                linearSolver,
                refine,
                levels,
                adaptive,
                estimator,
                !noErrors,
                probes.stream().map(ProblemCommand::probe).toList());
        // Both take a noticeable share of a small solve, and neither needs the other.
        Supplier<Catalog> catalog = Parallel.start(this::catalog);
        ProblemFile file = ProblemFile.load(problem, parameters);
        file.warnings().forEach(terminal()::warn);
        Mesh mesh = meshFile == null ? file.mesh() : file.fit(MeshFiles.read(meshFile));
        mesh.warnings().forEach(terminal()::warn);
        Setup setup = Setup.of(file, parameters, meshFile == null ? null : meshFile.toString(), mesh, plan);
        Study study = new Study(catalog.get(), setup, file.problem(), mesh);
        Results results =
                Results.of(file.title(), parent.command(), List.of(setup), shard == null ? null : List.of(shard));
        try (OutputFolder folder = out == null ? null : new OutputFolder(out, terminal()::note)) {
            Job job = new Job(terminal(), folder, resume && out != null ? Job.resumed(results, out) : results);
            (shard == null ? methods : shard.select(methods, study::cost)).forEach(method -> job.run(study, method));
            results = job.finish();
        }
        Results done = results;
        print(done, () -> describe(done));
        return done.runs().stream().allMatch(Run::hasFinished) ? 0 : Main.SOLVE_FAILED;
    }

    private static Plan.Probe probe(String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 2) {
            throw new InputException(
                    "--probe is " + Messages.quote(text) + "; expected X,Y with decimal points, such as 0.5,0.25");
        }
        double[] point = Arrays.stream(parts)
                .map(Formula::parse)
                .mapToDouble(f -> f.isConstant() ? f.at(0, 0) : Double.NaN)
                .toArray();
        return new Plan.Probe(point[0], point[1]);
    }
}
