package org.obstaclefem.validation.study;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to repeat a study.
 *
 * @param id a digest of all that decides the numbers, by which parts of one study know each other
 * @param mesh the file given in place of the problem's mesh
 * @param data the SHA-256 of each data file
 */
public record Setup(
        String id,
        String problem,
        String title,
        String problemText,
        Map<String, String> parameters,
        @Nullable String mesh,
        Options options,
        @Nullable Map<String, String> data) {}
