package org.obstaclefem.core.internal.assembly;

import java.util.Map;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.mesh.Mesh;

final class Feasibility {
    private Feasibility() {}

    static void check(Problem problem, Mesh mesh, int degree, Map<Integer, BoundaryCondition> conditions) {
        org.obstaclefem.internal.gate.Feasibility.check(problem, mesh, degree);
    }
}
