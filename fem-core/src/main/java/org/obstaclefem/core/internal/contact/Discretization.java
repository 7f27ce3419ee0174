package org.obstaclefem.core.internal.contact;

import java.util.Optional;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.assembly.Formulation;
import org.obstaclefem.core.internal.assembly.Layout;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.core.internal.fields.Displacement;
import org.obstaclefem.core.reuse.Workspace;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.algebra.contact.ConstraintMatrices;
import org.obstaclefem.internal.algebra.contact.Constraints;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.Memory;

/** A method's discrete problem on one mesh. */
public interface Discretization {
    Equations equations();

    /** Conditions with a regular C: the true ones, or else a first stand-in for {@link #singularContact}. */
    Constraints constraints();

    /** Present if the multipliers cannot be eliminated. */
    default Optional<SingularContact> singularContact() {
        return Optional.empty();
    }

    /** The true conditions. */
    default ConstraintMatrices matrices() {
        return constraints().matrices();
    }

    int multiplierDofs();

    /** The rule at whose points the data were sampled. */
    Quadrature rule();

    /** The solution that these unknowns and multipliers stand for. It keeps both arrays. */
    Solution solution(double[] u, double[] lambda, Solution.Effort effort);

    /**
     * Between a coarser mesh's nodes its solution leaves the obstacle, so its contact is a better first guess than its
     * gaps.
     */
    default void inheritContact(Solution coarser) {
        Ancestry ancestry = equations().space().mesh().ancestry().orElseThrow();
        if (coarser.displacement() instanceof Displacement d) {
            byte[] contact = d.deepContact(coarser.mesh());
            constraints().expect(t -> contact[ancestry.triangle(t)]);
        }
    }

    /** The workspace's layout if it fits the method and the mesh, and else a new one. */
    static Layout layout(Formulation formulation, Mesh mesh, Workspace workspace) {
        Memory.require(
                "a method of degree " + formulation.element().degree() + " on this mesh",
                mesh.triangleCount(),
                Space.bytesEach(formulation.element().degree()));
        return workspace
                .find(Layout.class)
                .filter(layout -> layout.space().mesh().equals(mesh)
                        && layout.space().element().equals(formulation.element())
                        && (formulation.mayCondense() || layout.space().eliminated() == 0))
                .orElseGet(() -> new Layout(
                        formulation.mayCondense()
                                ? Space.condensed(mesh, formulation.element())
                                : new Space(mesh, formulation.element())));
    }

    /** Assembles on a mesh, with nothing kept from an earlier solve. */
    static Discretization of(Formulation formulation, Problem problem, Mesh mesh) {
        Workspace workspace = new Workspace();
        return of(formulation, problem, layout(formulation, mesh, workspace), workspace);
    }

    /** Assembles, on this layout unless its elimination of the interior functions proves useless. */
    static Discretization of(Formulation formulation, Problem problem, Layout layout, Workspace workspace) {
        Setting setting = Setting.of(problem, workspace.keep(Layout.class, layout));
        if (formulation.multiplier().isEmpty()) {
            return new NodalDiscretization(formulation, setting, workspace);
        }
        Discretization first = new KernelDiscretization(formulation, setting, workspace);
        // A C that elimination leaves half filled would slow the sequence of solves down.
        return first.singularContact().isPresent() && setting.space().eliminated() > 0
                ? of(formulation, problem, new Layout(new Space(setting.mesh(), formulation.element())), workspace)
                : first;
    }
}
