package org.obstaclefem.report.internal;

import java.util.List;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.report.Results;
import org.obstaclefem.report.StudyJob;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Setup;
import org.obstaclefem.validation.study.Study;
import org.obstaclefem.validation.study.Subject;

/** A small finished study. */
final class Fixtures {
    private Fixtures() {}

    static Results study(String title, String... methods) {
        Results plain = new StudyJob(new Study(
                        Subject.of(ProblemFile.load("quartic")),
                        new Plan(methods).levels(2).warmUp(false)))
                .run();
        Setup own = plain.studies().get(0);
        Setup setup = new Setup(
                own.id(), own.problem(), title, "title = " + title, own.parameters(), null, own.options(), null);
        return Results.of(title, "obstacle study " + title, List.of(setup), null)
                .with(plain.runs());
    }
}
