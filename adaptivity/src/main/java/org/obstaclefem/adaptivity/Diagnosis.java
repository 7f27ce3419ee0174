package org.obstaclefem.adaptivity;

import java.util.List;
import java.util.stream.Stream;
import org.obstaclefem.adaptivity.internal.hidden.Verdict;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.notice.Notice;

/**
 * What is plainly wrong with a solution, whatever an estimator says: how far it passes an obstacle, and which features
 * of the data its mesh misses. Features between the sampled points are only found in data that know their bounds, as
 * formulas do.
 *
 * <pre>
 *   Diagnosis.of(solution).notices().forEach(notice -&gt; log(notice.kind(), notice.message()));</pre>
 *
 * @param maxPenetration the furthest that u_h passes an obstacle
 * @param range the greatest value of u_h less the least, against which both are judged
 * @param warnings the messages of the notices
 */
public record Diagnosis(double maxPenetration, double range, List<String> warnings, List<Notice> notices) {
    /** With notices of the kind {@code OTHER}. */
    public Diagnosis(double maxPenetration, double range, List<String> warnings) {
        this(
                maxPenetration,
                range,
                warnings,
                warnings.stream()
                        .map(text -> Notice.of(Notice.Kind.OTHER, text))
                        .toList());
    }

    public static Diagnosis of(Solution solution) {
        return of(solution, 0);
    }

    /** For a time step, which is judged against the widest range of the run so far. */
    public static Diagnosis of(Solution solution, double earlierRange) {
        Verdict verdict = new Verdict(solution, earlierRange);
        return of(verdict.depth(), verdict.range(), verdict.notices());
    }

    private static Diagnosis of(double maxPenetration, double range, List<Notice> notices) {
        return new Diagnosis(
                maxPenetration, range, notices.stream().map(Notice::message).toList(), List.copyOf(notices));
    }

    /**
     * The diagnosis of a run in time after one more step. The penetration is that step's. Of each kind and datum the
     * largest notice so far is kept, if it is still large beside the range of the whole run.
     */
    public Diagnosis then(Solution step) {
        Diagnosis next = of(step, range);
        Stream<Notice> earlier = notices.stream()
                .filter(notice -> notice.size().stream().allMatch(size -> size > Verdict.LARGE * next.range));
        return of(
                next.maxPenetration,
                next.range,
                Notice.largest(Stream.concat(earlier, next.notices.stream()).toList()));
    }
}
