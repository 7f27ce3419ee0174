package org.obstaclefem.core.internal;

import java.util.Arrays;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.mesh.geometry.Lattice;

/** All that defines a kernel method. */
public record Formulation(Element element, MultiplierSpace multiplier, Kernel kernel, boolean interpolatesData) {
    boolean isPointwise() {
        return multiplier instanceof MultiplierSpace.Pointwise;
    }

    int multiplierDegree() {
        return multiplier instanceof MultiplierSpace.Bernstein b
                ? b.degree()
                : Basis.of(element).degree();
    }

    /** Exact for every block when the data, κ included, have degree two. */
    Quadrature rule(Problem problem) {
        int d = Basis.of(element).degree();
        int stiffness = problem.hasPiecewiseConstantCoefficient() ? 2 * d - 2 : 2 * d;
        int load = problem.load().isConstant() && !isPointwise() ? d : d + 2;
        return Quadrature.ofDegree(
                Math.max(Math.max(stiffness, load), multiplierDegree() + Math.max(2, Math.max(d, multiplierDegree()))));
    }

    /** The multipliers of one triangle. */
    int multipliers(Quadrature rule) {
        return isPointwise() ? rule.size() : Lattice.size(multiplierDegree());
    }

    /** Multiplier function m at point q stands at {@code q * multipliers(rule) + m}. */
    double[] multiplierValues(Quadrature rule) {
        int count = multipliers(rule);
        double[] values = new double[rule.size() * count];
        if (isPointwise()) {
            Arrays.setAll(values, i -> i / count == i % count ? 1 : 0);
        } else {
            double[] table = Basis.bernstein(multiplierDegree()).table(rule);
            Arrays.setAll(values, i -> table[Basis.JET * i]);
        }
        return values;
    }
}
