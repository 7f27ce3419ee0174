package example;

import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.plugin.Plugin;

/** Contributes a new element, a nonsymmetric kernel and a solver. The file under META-INF/services points here too. */
public final class FurtherPlugin extends Plugin {
    @Override
    protected void configure() {
        addMethod("enriched-edges", "Crouzeix-Raviart with the cubic bubble", EnrichedEdges::create);
        addMethod(
                "skew-p2-p0",
                "P2-P0 with a least squares term, nonsymmetric",
                options -> new KernelMethod(
                        Element.lagrange(2), MultiplierSpace.bernstein(0), new SkewKernel(options.alpha())));
        add(ContactSolver.class, "pgs", "projected Gauss-Seidel, for primal-p1", new ProjectedGaussSeidel());
    }
}
