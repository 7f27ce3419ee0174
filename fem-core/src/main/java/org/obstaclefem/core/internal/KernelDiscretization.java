package org.obstaclefem.core.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Messages;
import org.obstaclefem.support.Parallel;

/** Assembles a kernel on a mesh. */
public final class KernelDiscretization implements Discretization {
    private final Formulation formulation;
    private final Equations equations;
    private final Quadrature rule;
    private final Condensation condensation;
    private final TriangleConstraints constraints;
    private final double[] parameters;
    private double smallestLimit = Double.POSITIVE_INFINITY;
    private double unstableAlpha;
    private boolean indefinite;

    public KernelDiscretization(Formulation formulation, Problem problem, Mesh mesh) {
        this.formulation = formulation;
        // Eliminating interior functions would fill in the diagonal C of a pointwise multiplier.
        Space space = new Space(mesh, formulation.element(), !formulation.isPointwise());
        rule = formulation.rule(problem);
        int multipliers = formulation.multipliers(rule);
        // Fresh memory is slow to come by, so two threads ask for it.
        Supplier<ContactBlocks> blocks =
                Parallel.start(() -> new ContactBlocks(space, problem, multipliers, formulation.isPointwise()));
        equations = new Equations(problem, space);
        condensation = new Condensation(space, multipliers);
        constraints = new TriangleConstraints(equations, blocks.get());
        parameters = new double[formulation.isPointwise() ? mesh.triangleCount() : 0];
        equations.patches.forEach(this::assemble);
        if (indefinite) {
            throw IteratedSystem.indefinite(instability());
        }
    }

    private void assemble(int from, int to) {
        Cell cell = equations.cell(rule);
        LocalBlocks blocks = new LocalBlocks(formulation, equations.problem, equations.space, cell);
        double[] workspace = condensation.workspace();
        double[] factor = new double[blocks.c.length];
        double least = Double.MAX_VALUE;
        double greatest = 0;
        double limit = Double.POSITIVE_INFINITY;
        double unstable = 0;

        boolean definite = true;
        for (int t = from; t < to; t++) {
            blocks.integrate(t);
            double alpha = blocks.alpha();
            if (alpha > 0) {
                limit = Math.min(limit, blocks.inverseConstant());
                unstable = alpha >= blocks.inverseConstant() ? Math.max(unstable, alpha) : unstable;
            }
            least = Math.min(least, cell.meanCoefficient());
            greatest = Math.max(greatest, cell.meanCoefficient());
            if (condensation.eliminate(t, blocks, workspace)) {
                equations.add(t, blocks.a, blocks.n, blocks.f);
                constraints.blocks.store(t, blocks, factor);
            } else {
                definite = false;
            }
            if (formulation.isPointwise()) {
                parameters[t] = blocks.s;
            }
        }
        blocks.requireSymmetric();
        equations.sawCoefficients(least, greatest);
        sawStability(limit, unstable, definite);
    }

    private synchronized void sawStability(double limit, double unstable, boolean definite) {
        smallestLimit = Math.min(smallestLimit, limit);
        unstableAlpha = Math.max(unstableAlpha, unstable);
        indefinite |= !definite;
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
        return constraints.size();
    }

    @Override
    public synchronized Optional<String> instability() {
        return unstableAlpha == 0
                ? Optional.empty()
                : Optional.of("alpha = " + Messages.number(unstableAlpha, 4)
                        + " is not below the stability limit of this mesh, its smallest inverse constant C_I = "
                        + Messages.number(smallestLimit, 4) + "; use a smaller alpha, or alpha=auto");
    }

    @Override
    public Fields fields() {
        double[] lambda = formulation.isPointwise() ? new double[0] : constraints.multipliers();
        Field u = new SpaceField(equations.space, equations.u, condensation.recover(equations.u, lambda));
        return new Fields(
                u,
                formulation.isPointwise()
                        ? new PointwiseField(formulation, equations.problem, u, parameters)
                        : new BernsteinField(formulation.multiplierDegree(), lambda));
    }
}
