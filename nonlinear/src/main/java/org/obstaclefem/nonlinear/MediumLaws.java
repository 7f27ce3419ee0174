package org.obstaclefem.nonlinear;

import java.util.IdentityHashMap;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.data.Medium;

/** The laws of each medium, prepared when first needed. For one thread. */
final class MediumLaws {
    private final Sizes sizes;
    private final IdentityHashMap<Medium, Flux> fluxes = new IdentityHashMap<>(2);
    private final IdentityHashMap<Medium, LawAtPoint> loads = new IdentityHashMap<>(2);

    MediumLaws(Sizes sizes) {
        this.sizes = sizes;
    }

    Flux flux(Medium medium) {
        return fluxes.computeIfAbsent(medium, m -> new Flux(m, sizes));
    }

    LawAtPoint flux(BoundaryCondition condition, Medium medium) {
        return LawAtPoint.ofFlux(condition, medium, sizes.home());
    }

    LawAtPoint load(Medium medium) {
        return loads.computeIfAbsent(medium, m -> LawAtPoint.ofLoad(m, sizes.home()));
    }
}
