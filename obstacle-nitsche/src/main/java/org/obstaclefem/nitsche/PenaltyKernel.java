package org.obstaclefem.nitsche;

import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Kernel;

/** The mixed form with C = s (ξ,η), and none of the terms that would make that consistent. */
record PenaltyKernel(Alpha alpha) implements Kernel {
    @Override
    public double s(Triangle triangle) {
        return alpha.s(triangle);
    }

    @Override
    public double c(Point p, double xi, double eta) {
        return p.s() * xi * eta;
    }

    @Override
    public boolean isConsistent() {
        return false;
    }

    @Override
    public boolean coversWholeEquation() {
        return true;
    }
}
