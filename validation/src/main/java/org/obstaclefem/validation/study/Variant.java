package org.obstaclefem.validation.study;

import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.support.Messages;

/**
 * One row of a study's table of runs.
 *
 * @param label names what sets it apart in its study
 * @param marker absent under uniform refinement
 * @param refiner present if it is not the default
 * @param parameters the swept values
 */
public record Variant(
        String label,
        String method,
        String solver,
        String estimator,
        @Nullable String marker,
        Map<String, Double> parameters,
        @Nullable String refiner) {
    /** With the default refiner. */
    public Variant(
            String label,
            String method,
            String solver,
            String estimator,
            @Nullable String marker,
            Map<String, Double> parameters) {
        this(label, method, solver, estimator, marker, parameters, null);
    }

    /** A swept value as labels show it. */
    public static String text(double value) {
        return Messages.number(value, 12);
    }

    /** The method with its swept options. */
    String specification() {
        StringBuilder text = new StringBuilder(method);
        parameters.forEach((name, value) -> {
            if (name.startsWith(Options.Sweep.OF_METHOD)) {
                text.append(text.indexOf(":") < 0 ? ':' : ',')
                        .append(name.substring(Options.Sweep.OF_METHOD.length()))
                        .append('=')
                        .append(Messages.number(value, 17));
            }
        });
        return text.toString();
    }

    /** The swept parameters of the problem. */
    Map<String, String> overrides() {
        return parameters.entrySet().stream()
                .filter(p -> !p.getKey().startsWith(Options.Sweep.OF_METHOD))
                .collect(Collectors.toMap(Map.Entry::getKey, p -> p.getValue().toString()));
    }
}
