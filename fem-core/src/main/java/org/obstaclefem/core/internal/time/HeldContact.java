package org.obstaclefem.core.internal.time;

import java.util.Optional;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.core.internal.solver.Response;
import org.obstaclefem.core.reuse.Workspace;
import org.obstaclefem.core.space.Space;

/** The quick way to carry the error through a step: one more solve with the matrix that the step has left behind. */
final class HeldContact {
    /** The error of the linear solve, relative to its result. The errors of many steps add up. */
    private static final double ACCURACY = 1e-5;

    private HeldContact() {}

    /** How far a solution moves under the further load m · load; empty if its matrix is not in the workspace. */
    static Optional<Nodal> response(Solution solution, Field load, Workspace workspace) {
        return Response.of(solution, workspace).map(response -> {
            double[] change = response.solve(moments(response.setting(), load), ACCURACY);
            return Nodal.of(response.setting().space().field(change, new double[0]), solution);
        });
    }

    private static double[] moments(Setting setting, Field load) {
        Space space = setting.space();
        Quadrature rule = Quadrature.ofDegree(2 * space.basis().degree());
        double[] table = space.basis().table(rule);
        double[] moments = new double[space.size()];
        setting.layout().patches().forEach((from, to) -> {
            Cell cell = setting.cell(rule);
            Field.Sampler sampler = load.on(cell);
            for (int t = from; t < to; t++) {
                cell.moveTo(t);
                for (int q = 0; q < cell.size(); q++) {
                    double weighted = cell.weight(q) * cell.value(cell.medium().capacity(), q) * sampler.value(q);
                    for (int i = 0; i < space.local(); i++) {
                        moments[space.unknown(t, i)] += weighted * table[Basis.JET * (q * space.local() + i)];
                    }
                }
            }
        });
        return moments;
    }
}
