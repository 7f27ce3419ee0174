package org.obstaclefem.core.internal.solver;

import java.util.LinkedHashMap;
import java.util.Map;
import org.obstaclefem.core.Solution;

/** What a solve on one mesh has taken so far. */
final class Tally {
    private final Map<String, Integer> counters = new LinkedHashMap<>(Map.of(Solution.LINEAR_ITERATIONS, 0));
    private int steps;

    int steps() {
        return steps;
    }

    void addSteps(int count) {
        steps += count;
    }

    void add(String counter, int amount) {
        counters.merge(counter, amount, Integer::sum);
    }

    /** The solution with the counters. */
    Solution attachTo(Solution solution) {
        Solution counted = solution;
        for (Map.Entry<String, Integer> counter : counters.entrySet()) {
            counted = counted.withCounter(counter.getKey(), counter.getValue());
        }
        return counted;
    }
}
