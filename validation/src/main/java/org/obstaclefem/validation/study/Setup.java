package org.obstaclefem.validation.study;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to repeat a study.
 *
 * @param id a digest of all that decides the numbers, by which parts of one study know each other
 * @param mesh the file given in place of the problem's mesh
 * @param data the SHA-256 of each data file
 * @param labels what reports call x, y, t, u and lambda, where the problem says so
 */
public record Setup(
        String id,
        String problem,
        String title,
        String problemText,
        Map<String, String> parameters,
        @Nullable String mesh,
        Options options,
        @Nullable Map<String, String> data,
        @Nullable Map<String, String> labels) {
    /** Without labels. */
    public Setup(
            String id,
            String problem,
            String title,
            String problemText,
            Map<String, String> parameters,
            @Nullable String mesh,
            Options options,
            @Nullable Map<String, String> data) {
        this(id, problem, title, problemText, parameters, mesh, options, data, null);
    }
}
