package org.obstaclefem.report.internal.text;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.Setup;

/** What a problem calls its coordinates, its time and its two fields: the entries of its {@code [labels]}. */
public record Names(Map<String, String> labels) {
    public static final Names PLAIN = new Names(Map.of());

    public static Names of(Setup setup) {
        return new Names(Objects.requireNonNullElse(setup.labels(), Map.of()));
    }

    /** The method, if all these runs have the same one and their labels go on from there. */
    static Optional<String> shared(List<Run> runs) {
        String method = runs.get(0).method();
        return Optional.of(method)
                .filter(start -> runs.stream().allMatch(run -> run.name().startsWith(start + ", ")));
    }

    /** The runs' labels, without the method if they share it. */
    public static List<String> apart(List<Run> runs) {
        int skipped = runs.isEmpty()
                ? 0
                : shared(runs).map(method -> method.length() + 2).orElse(0);
        return runs.stream().map(run -> run.name().substring(skipped)).toList();
    }

    public String x() {
        return labels.getOrDefault("x", "x");
    }

    public String y() {
        return labels.getOrDefault("y", "y");
    }

    public String t() {
        return labels.getOrDefault("t", "t");
    }

    public String u() {
        return labels.getOrDefault("u", "u");
    }

    public String lambda() {
        return labels.getOrDefault("lambda", "lambda");
    }
}
