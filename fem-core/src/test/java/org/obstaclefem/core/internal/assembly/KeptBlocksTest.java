package org.obstaclefem.core.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.MultiplierSpace;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.StabilizedKernel;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.core.reuse.Workspace;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.runs.Examples;
import org.obstaclefem.mesh.Mesh;

class KeptBlocksTest {
    private static final Mesh MESH = Mesh.rectangle(0, 0, 1, 1, 4, 4);
    private static final Field FIRST = Examples.interpolant(MESH, 2, (x, y) -> x),
            SECOND = Examples.interpolant(MESH, 2, Examples::quadratic);

    private final AtomicInteger integrated = new AtomicInteger();
    private final Set<LocalMatrices> seen = ConcurrentHashMap.newKeySet();

    private static Problem withTime(Problem.Builder builder) {
        return builder.lower((x, y) -> -x)
                .boundary("top", BoundaryCondition.flux((x, y) -> x).withTransfer(Examples.ONE))
                .time(new Timeline(1, 2, 1, Examples.ZERO))
                .build();
    }

    private static Formulation cubic(Kernel kernel) {
        return new Formulation(Element.lagrange(3), Optional.of(MultiplierSpace.bernstein(1)), kernel, false);
    }

    private Equations assemble(Formulation form, Problem step, Layout layout, Workspace workspace, double[] obstacles) {
        integrated.set(0);
        return Equations.assemble(form, Setting.of(step, layout), workspace, from -> blocks -> {
            for (int i = 0; i < blocks.size(); i++) {
                integrated.addAndGet(seen.add(blocks.matrices(i)) ? 1 : 0);
                obstacles[blocks.triangle(i)] = blocks.obstacle(1, 1)[i];
            }
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepWithTheSameOperatorIntegratesOnlyItsRightSides(boolean varying) {
        Problem problem = withTime(varying ? Examples.wholeEquation() : Problem.builder());
        Formulation form = cubic(new StabilizedKernel(Alpha.auto()));
        Layout layout = new Layout(Space.condensed(MESH, form.element()));
        Workspace workspace = new Workspace();
        double[] reused = new double[MESH.triangleCount()], anew = reused.clone();
        Equations first = assemble(form, problem.timeStep(0.5, 3, FIRST), layout, workspace, reused);
        Equations second = assemble(form, problem.timeStep(1, 3, SECOND), layout, workspace, reused);
        assertThat(integrated).as("the triangles on the flux boundary").hasValue(4);
        assertThat(second.stiffness()).isSameAs(first.stiffness());
        Equations alone = assemble(form, problem.timeStep(1, 3, SECOND), layout, new Workspace(), anew);
        assertThat(second.stiffness().values).containsExactly(alone.stiffness().values);
        assertThat(second.load()).containsExactly(alone.load()).isNotEqualTo(first.load());
        assertThat(reused).containsExactly(anew);
        assertThat(assemble(form, problem.timeStep(1, 4, SECOND), layout, workspace, reused)
                        .stiffness()
                        .values)
                .isNotEqualTo(first.stiffness().values);
    }

    @Test
    void matricesThatDependOnTheLoadAreNotKept() {
        Formulation form = cubic(new Kernel() {
            @Override
            public double a(Point p, Shape u, Shape v) {
                return (1 + p.load() * p.load()) * p.weak(u, v);
            }

            @Override
            public boolean coversWholeEquation() {
                return true;
            }
        });
        Problem problem = withTime(Problem.builder());
        Layout layout = new Layout(new Space(MESH, form.element()));
        Workspace workspace = new Workspace();
        double[] obstacles = new double[MESH.triangleCount()];
        double[] first = assemble(form, problem.timeStep(1, 3, FIRST), layout, workspace, obstacles)
                .stiffness()
                .values;
        assertThat(assemble(form, problem.timeStep(1, 3, SECOND), layout, workspace, obstacles)
                        .stiffness()
                        .values)
                .isNotEqualTo(first);
    }
}
