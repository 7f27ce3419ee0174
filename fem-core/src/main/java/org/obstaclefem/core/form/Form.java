package org.obstaclefem.core.form;

import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Shape;

/** The integrand of a bilinear form on triangles: u is the trial function and v the test function. */
@FunctionalInterface
public interface Form {
    double at(Cell cell, int q, Shape u, Shape v);

    /** The integrand of a linear form on triangles. */
    @FunctionalInterface
    interface Linear {
        double at(Cell cell, int q, Shape v);
    }
}
