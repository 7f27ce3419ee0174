package org.obstaclefem.core.internal.solver;

import java.util.Optional;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.core.reuse.Workspace;

/**
 * How the solution of the last solve answers a small further load, with its contact set held. A solve leaves this in its
 * workspace, and it is valid until the next solve there.
 */
public final class Response {
    private final Setting setting;
    private final NewtonSystem system;

    Response(Setting setting, NewtonSystem system) {
        this.setting = setting;
        this.system = system;
    }

    /** The response of the solve that gave this solution, if the workspace has it and no function is eliminated. */
    public static Optional<Response> of(Solution solution, Workspace workspace) {
        return workspace
                .find(Response.class)
                .filter(last -> last.setting.problem().equals(solution.problem())
                        && last.setting.mesh().equals(solution.mesh())
                        && last.setting.space().eliminated() == 0);
    }

    public Setting setting() {
        return setting;
    }

    /**
     * The change of the unknowns under a load, by one more solve with Newton's final matrix. It is zero where u has a
     * boundary value, and as small in contact as the method makes it.
     *
     * @param load an entry for each unknown of the setting's space; it is overwritten
     * @param accuracy the relative error in the energy norm
     */
    public double[] solve(double[] load, double accuracy) {
        double[] change = new double[load.length];
        system.clearPinned(load);
        system.solve(load, change, accuracy, 0);
        system.clearPinned(change);
        return change;
    }
}
