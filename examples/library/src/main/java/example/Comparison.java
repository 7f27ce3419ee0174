package example;

import java.nio.file.Path;
import org.obstaclefem.core.Quantity;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.report.Reports;
import org.obstaclefem.report.Results;
import org.obstaclefem.report.StudyJob;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.Study;
import org.obstaclefem.validation.study.Subject;

/** A study of two methods on a problem without a known solution, with its report. */
public final class Comparison {
    private Comparison() {}

    public static void main(String[] arguments) {
        Subject bearing = Subject.of(ProblemFile.load("bearing"))
                .with("lift", Quantity.integral((x, y, t, u, lambda) -> u.value() * Math.sin(x)));
        Plan plan = new Plan("mixed-p2", "nitsche-p2").adaptive(8000).reference(true);
        Results results = new StudyJob(new Study(bearing, plan))
                .out(Path.of(arguments.length > 0 ? arguments[0] : "target/study"))
                .run();
        System.out.print(Reports.tables(results));
    }
}
