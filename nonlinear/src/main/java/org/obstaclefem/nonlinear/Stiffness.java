package org.obstaclefem.nonlinear;

import org.obstaclefem.core.data.Linearization.Tangent;

/** What stands for the nonlinear coefficient in one linear problem. */
interface Stiffness {
    /** The linearized flux at a point of a triangle. */
    Tangent tangent(Flux flux, Jet at, int triangle);

    /** The size of K on a triangle, from which a method takes its stabilization. */
    double scale(int triangle);

    /** A constant κ, for a first guess. */
    record Constant(double kappa) implements Stiffness {
        @Override
        public Tangent tangent(Flux flux, Jet at, int triangle) {
            return new Tangent(kappa, 0, kappa, 0, 0, 0, 0, 0);
        }

        @Override
        public double scale(int triangle) {
            return kappa;
        }
    }
}
