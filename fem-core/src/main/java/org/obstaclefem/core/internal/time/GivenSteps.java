package org.obstaclefem.core.internal.time;

import org.obstaclefem.core.data.Timeline;

/** The steps that a timeline gives. In a run with events or jumps, each start takes short steps that double, since it is of first order only. */
final class GivenSteps implements Pace {
    /** Of the given step, or of a shorter segment: the first step after a stop. */
    private static final double FIRST = 1.0 / 16;

    /** Of the given step: a given time this close to a stop is left out, so that no step is needlessly short. */
    private static final double CLOSE = 0.25;

    private final Timeline times;
    private int next = 1;
    private double first;

    GivenSteps(Timeline times) {
        this.times = times;
    }

    @Override
    public void begin(Segment segment) {
        double start = segment.from().time();
        while (start > 0 && next < times.steps() && times.time(next) < start + CLOSE * givenLength()) {
            next++;
        }
        boolean isWholeRun = segment.length() == times.end();
        first = isWholeRun ? Double.POSITIVE_INFINITY : FIRST * Math.min(givenLength(), segment.length());
    }

    @Override
    public double propose(double now, Segment segment) {
        while (times.time(next) <= now) {
            next++;
        }
        double stop = segment.to().time();
        boolean nearStop = stop < times.end() && times.time(next) > stop - CLOSE * givenLength();
        double target = nearStop ? stop : times.time(next);
        double longest = Math.max(first, now - segment.from().time());
        if (target - now <= (1 + CLOSE) * longest) {
            return target;
        }
        return now + Math.min(longest, (target - now) / 2);
    }

    private double givenLength() {
        return times.time(next) - times.time(next - 1);
    }

    @Override
    public Verdict judge(double length, double localError, int order) {
        return Verdict.ACCEPT;
    }

    @Override
    public boolean shortens(double length) {
        return false;
    }
}
