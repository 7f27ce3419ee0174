package org.obstaclefem.stabilized.internal;

import java.util.stream.IntStream;
import org.obstaclefem.core.plugin.Plugin;
import org.obstaclefem.stabilized.Stabilized;

/** Contributes the stabilized family. */
public final class StabilizedPlugin extends Plugin {
    public StabilizedPlugin() {}

    @Override
    protected void configure() {
        IntStream.rangeClosed(1, 6)
                .forEach(k -> IntStream.rangeClosed(0, 6)
                        .forEach(q -> addMethod(
                                "stabilized-p" + k + "-p" + q,
                                "stabilized: P_K, and a multiplier of degree Q",
                                options -> Stabilized.of(k, q, options.alpha(), options.integer("theta", 1, -1, 1)))));
    }
}
