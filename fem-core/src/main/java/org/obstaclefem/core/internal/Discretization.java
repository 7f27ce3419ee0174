package org.obstaclefem.core.internal;

import java.util.Optional;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.mesh.geometry.Lattice;

/** A method's discrete problem on one mesh. */
public interface Discretization {
    Equations equations();

    Constraints constraints();

    /** The rule with which it was integrated. */
    Quadrature rule();

    int multiplierDofs();

    /** Present if A may be indefinite, with the warning that says why. */
    default Optional<String> instability() {
        return Optional.empty();
    }

    /** The displacement and the multiplier, once the equations hold the solution. */
    Fields fields();

    record Fields(Field displacement, Field multiplier) {}

    /** About the least memory that a solve of this degree takes for each triangle. */
    static double bytesEach(int degree) {
        return 120 + 11.0 * Lattice.size(degree) * Lattice.size(degree);
    }
}
