package org.obstaclefem.validation.study;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.obstaclefem.InputException;

/** Part {@code index}, from 1, of a study in {@code count} parts. */
public record Shard(int index, int count) {
    public Shard {
        if (index < 1 || index > count || count > 100_000) {
            throw new InputException(
                    "the shard is " + index + "/" + count + "; expected I/N with 1 <= I <= N <= 100000");
        }
    }

    /** This part's runs: the costliest first, each goes to the part that has the least work so far. */
    public List<Variant> select(Study study) {
        double[] work = new double[Math.min(count, study.variants().size())];
        Set<Variant> own = new HashSet<>();
        for (Variant variant : study.variants().stream()
                .sorted(Comparator.comparingDouble(study::cost).reversed())
                .toList()) {
            int lightest = 0;
            for (int i = 1; i < work.length; i++) {
                lightest = work[i] < work[lightest] ? i : lightest;
            }
            work[lightest] += study.cost(variant);
            if (lightest == index - 1) {
                own.add(variant);
            }
        }
        return study.variants().stream().filter(own::contains).toList();
    }
}
