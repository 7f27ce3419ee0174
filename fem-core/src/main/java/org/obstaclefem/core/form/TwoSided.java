package org.obstaclefem.core.form;

import org.obstaclefem.core.Shape;

/**
 * A function at a point of an interior edge, from the cell's own triangle and from its neighbour.
 *
 * @param innerFlux κ∇v·n in the own triangle
 * @param outerFlux the same in the neighbour, with the same n
 */
public record TwoSided(Shape inner, Shape outer, double innerFlux, double outerFlux) {
    public double jump() {
        return inner.value() - outer.value();
    }

    public double mean() {
        return (inner.value() + outer.value()) / 2;
    }

    public double fluxJump() {
        return innerFlux - outerFlux;
    }

    public double meanFlux() {
        return (innerFlux + outerFlux) / 2;
    }
}
