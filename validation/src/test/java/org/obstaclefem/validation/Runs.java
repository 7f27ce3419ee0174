package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Rates;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.Setup;
import org.obstaclefem.validation.study.Study;

/** Short ways for tests to run studies. */
final class Runs {
    static final Catalog CATALOG = Catalog.load();

    private Runs() {}

    static ProblemFile file(String text) {
        try {
            Path file = Files.writeString(Files.createTempFile("problem", ".toml"), text);
            try {
                return ProblemFile.load(file.toString());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Solution solve(String method, ProblemFile file, int refine) {
        return CATALOG.method(method).solve(file.problem(), file.mesh().refine(refine));
    }

    static Run uniform(String method, ProblemFile file, int levels) {
        return run(file, Plan.of(List.of(method), 0, levels, null));
    }

    static Run adaptive(String method, ProblemFile file, int maxDofs) {
        return run(file, Plan.of(List.of(method), 0, 1, Plan.Adaptive.upTo(maxDofs)));
    }

    static Run run(ProblemFile file, Plan plan) {
        Mesh mesh = file.mesh();
        Run run = new Study(CATALOG, Setup.of(file, Map.of(), null, mesh, plan), file.problem(), mesh)
                .run(plan.methods().get(0), (partial, solution, estimate) -> {});
        assertThat(run.failure()).isNull();
        return run;
    }

    /** Asserts both the fitted rate and the size of the last H¹ error. */
    static void assertConverges(Run run, double least, double most, double largestError) {
        assertThat(Rates.fitted(run, step -> step.errorOf("h1")))
                .as("rate of " + run.method())
                .isBetween(least, most);
        assertThat(run.last().errorOf("h1")).as("error of " + run.method()).isLessThan(largestError);
    }
}
