package org.obstaclefem.internal.runs;

import org.obstaclefem.core.Field;
import org.obstaclefem.core.element.Basis;

/** A field that is a constant plus a combination of basis functions, so that whole runs of it can be evaluated at once. */
public interface PolynomialField extends Field {
    Basis basis();

    /** Writes the coefficient of function j on {@code triangles[i]} to {@code out[j][i]}. */
    void fetch(int[] triangles, int count, double[][] out);

    default double offset() {
        return 0;
    }
}
