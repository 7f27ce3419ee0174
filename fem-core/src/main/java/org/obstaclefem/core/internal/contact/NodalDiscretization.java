package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.core.internal.fields.Displacement;

/** Linear elements whose vertex values lie between the obstacles. λ is a vertex's force over its hat's integral. */
final class NodalDiscretization implements Discretization {
    private final Quadrature rule;
    private final Equations equations;
    private final NodalBounds bounds;
    private final Constraints constraints;

    NodalDiscretization(Formulation formulation, Setting setting) {
        rule = formulation.rule(setting.problem());
        equations = Equations.assemble(formulation, setting, from -> (t, blocks) -> {});
        bounds = NodalBounds.of(setting);
        constraints = new VertexConstraints(equations, bounds);
    }

    @Override
    public Equations equations() {
        return equations;
    }

    @Override
    public Constraints constraints() {
        return constraints;
    }

    @Override
    public Quadrature rule() {
        return rule;
    }

    @Override
    public int multiplierDofs() {
        return equations.space().size();
    }

    @Override
    public Solution solution(double[] u, double[] forces, Solution.Effort effort) {
        Setting setting = equations.setting();
        double[] none = new double[0];
        double[] onBoundary = new double[bounds.lengths().isEmpty() ? 0 : u.length];
        bounds.lengths().forEach((v, length) -> {
            if ((forces[v] > 0 ? bounds.lowerOnBoundary() : bounds.upperOnBoundary()).get(v)) {
                onBoundary[v] = forces[v] / length;
                forces[v] = 0;
            }
        });
        Arrays.setAll(forces, v -> forces[v] / bounds.areas()[v]);
        return new Solution(
                        setting.problem(),
                        setting.mesh(),
                        1,
                        rule,
                        Displacement.of(setting, u, none, new byte[0]),
                        setting.space().field(forces, none),
                        effort)
                .withBoundaryMultiplier(
                        onBoundary.length == 0 ? Field.zero() : setting.space().field(onBoundary, none));
    }
}
