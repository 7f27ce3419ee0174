package org.obstaclefem.core;

import org.obstaclefem.InputException;
import org.obstaclefem.core.element.FiniteElement;

/** The space of the contact force. Its sign is imposed on the coefficients. */
public sealed interface MultiplierSpace {
    /** Polynomials in the Bernstein basis, in which non-negative coefficients give a non-negative function. */
    static MultiplierSpace bernstein(int degree) {
        return new Bernstein(degree);
    }

    /** One multiplier at each quadrature point, which eliminates λ point by point as Nitsche's method does. */
    static MultiplierSpace pointwise() {
        return new Pointwise();
    }

    /**
     * The functions of any element, joined at its vertices and edges whatever their values there. They should not be
     * negative, so that the coefficients' sign is the force's, or else be biorthogonal to the displacement's.
     *
     * <p>If the element has the displacement's unknowns and the kernel does not stabilize, there is no multiplier where u
     * has a value. Biorthogonal functions ψ then make B diagonal: each condition bounds one coefficient by (g, ψ)/(1, ψ),
     * and λ_h is that of a {@link NodalMethod}.
     */
    static MultiplierSpace of(FiniteElement element) {
        return new OfElement(element);
    }

    /** See {@link MultiplierSpace#of}. */
    record OfElement(FiniteElement element) implements MultiplierSpace {}

    /** See {@link MultiplierSpace#bernstein}. */
    record Bernstein(int degree) implements MultiplierSpace {
        public Bernstein {
            if (degree < 0) {
                throw new InputException("a multiplier has degree 0 or more; found " + degree);
            }
        }
    }

    /** See {@link MultiplierSpace#pointwise}. */
    record Pointwise() implements MultiplierSpace {}
}
