package org.obstaclefem.validation.study;

import java.util.List;

/** Repeats pieces of work until Java's compiler no longer speeds them up. */
final class WarmUp {
    private static final int MOST_ROUNDS = 10;
    private static final double MOST_SECONDS = 6;

    /** A round that takes this share of the best before it shows no more gain. */
    private static final double LEVEL = 0.93;

    private WarmUp() {}

    static void of(List<Runnable> rehearsals) {
        double spent = 0;
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0, level = 0; round < MOST_ROUNDS && level < 2 && spent < MOST_SECONDS; round++) {
            long begun = System.nanoTime();
            rehearsals.forEach(Runnable::run);
            double seconds = (System.nanoTime() - begun) / 1e9;
            level = seconds > LEVEL * best ? level + 1 : 0;
            best = Math.min(best, seconds);
            spent += seconds;
        }
    }
}
