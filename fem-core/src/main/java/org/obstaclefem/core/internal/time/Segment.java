package org.obstaclefem.core.internal.time;

/** The time between two stops, in which the data are continuous. */
record Segment(Stop from, Stop to) {
    double length() {
        return to.time() - from.time();
    }

    /** The time whose data a step to this time takes. At a stop, it stays on this side of the jump. */
    double dataTime(double time) {
        return Math.max(from.after(), time == to.time() ? to.before() : Math.min(time, to.before()));
    }
}
