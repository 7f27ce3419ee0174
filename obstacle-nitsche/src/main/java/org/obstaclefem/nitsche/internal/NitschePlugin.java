package org.obstaclefem.nitsche.internal;

import java.util.stream.IntStream;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.plugin.Plugin;
import org.obstaclefem.nitsche.Nitsche;

/** Contributes the Nitsche family and the penalty baseline. */
public final class NitschePlugin extends Plugin {
    public NitschePlugin() {}

    @Override
    protected void configure() {
        IntStream.rangeClosed(1, 6).forEach(k -> {
            addMethod("nitsche-p" + k, "Nitsche: P_K, with the multiplier eliminated point by point", options -> {
                KernelMethod method = Nitsche.of(k, options.alpha(), options.integer("theta", 1, -1, 1));
                return options.choice("data", "exact", "interpolated").equals("exact")
                        ? method
                        : method.withInterpolatedData();
            });
            addMethod("penalty-p" + k, "baseline: P_K with a penalty, inconsistent", options -> {
                double alpha = options.positive("alpha", 0.01);
                return Nitsche.penalty(k, options.has("alpha") ? Alpha.of(alpha) : Alpha.following(alpha));
            });
        });
    }
}
