package example;

import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.KernelMethod;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.core.element.Polynomial;
import org.obstaclefem.core.plugin.MethodOptions;

/**
 * A new element: Crouzeix and Raviart's three functions, which meet their neighbours' only at the midpoints of the
 * edges, and the cubic bubble. The derivatives, the numbering and the boundary values follow from this.
 */
final class EnrichedEdges {
    private static final FiniteElement ELEMENT = FiniteElement.of(
            1,
            0,
            1,
            Polynomial.L2.times(-2).plus(1), // side 0 lies opposite corner 2
            Polynomial.L0.times(-2).plus(1),
            Polynomial.L1.times(-2).plus(1),
            Polynomial.L0.times(Polynomial.L1).times(Polynomial.L2).times(27));

    private EnrichedEdges() {}

    static Method create(MethodOptions options) {
        return new KernelMethod(ELEMENT, MultiplierSpace.bernstein(0), Kernel.mixed());
    }
}
