package org.obstaclefem.report.internal;

import java.util.List;
import java.util.Map;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.report.Results;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Setup;
import org.obstaclefem.validation.study.Study;

/** A small finished study. */
final class Fixtures {
    private Fixtures() {}

    static Results study(String title, String... methods) {
        ProblemFile file = ProblemFile.load("quartic");
        Setup plain = Setup.of(file, Map.of(), null, file.mesh(), Plan.of(List.of(methods), 0, 2, null));
        Setup setup = new Setup(
                plain.id(), plain.problem(), title, "title = " + title, plain.parameters(), null, plain.options());
        Results results = Results.of(title, "obstacle study " + title, List.of(setup), null);
        for (String method : methods) {
            results = results.with(new Study(Catalog.load(), setup, file.problem(), file.mesh())
                    .run(method, (run, solution, estimate) -> {}));
        }
        return results;
    }
}
