package org.obstaclefem.validation.internal;

import org.obstaclefem.adaptivity.Estimator;
import org.obstaclefem.core.plugin.Plugin;
import org.obstaclefem.validation.Errors;

/** Contributes the true error as an estimator. */
public final class ValidationPlugin extends Plugin {
    public ValidationPlugin() {}

    @Override
    protected void configure() {
        add(Estimator.class, "exact", "the true error of u and lambda; needs [exact]", Errors.estimator());
    }
}
