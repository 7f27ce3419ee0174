package org.obstaclefem.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.internal.assembly.Layout;
import org.obstaclefem.core.internal.contact.Pair;
import org.obstaclefem.core.reuse.Workspace;
import org.obstaclefem.mesh.Mesh;

/** Solves that share a workspace give the numbers of separate ones. */
class SharedWorkspaceTest {
    private static final Mesh MESH = Mesh.rectangle(0, 0, 1, 1, 30, 30);

    private static Problem problem(double load, double reaction, double speed) {
        Problem.Builder builder = Problem.builder()
                .load((x, y) -> load)
                .reaction((x, y) -> reaction)
                .lower((x, y) -> -0.1);
        return (speed == 0 ? builder : builder.velocity((x, y) -> speed, (x, y) -> 0)).build();
    }

    @ParameterizedTest
    @EnumSource(names = {"NODAL", "P2_P0", "SINGULAR"})
    void whateverChangesBetweenThem(Pair pair) {
        Mesh mesh = pair == Pair.SINGULAR ? Mesh.rectangle(0, 0, 1, 1, 8, 8) : MESH;
        SolveOptions shared = SolveOptions.defaults().withWorkspace(new Workspace());
        Solution last = pair.solve(problem(-4, 1, 0), mesh, shared);
        for (Problem next : List.of(problem(-9, 1, 0), problem(-1, 1, 0), problem(-9, 30, 0), problem(-9, 30, 2))) {
            last = pair.solve(next, mesh, shared.startingFrom(last));
            assertThat(last.integrals().integralU())
                    .isCloseTo(pair.solve(next, mesh).integrals().integralU(), within(1e-8));
        }
        Mesh other = Mesh.rectangle(0, 0, 1, 1, 5, 5);
        assertThat(Pair.P1_P0.solve(last.problem(), other, shared).integrals())
                .isEqualTo(Pair.P1_P0.solve(last.problem(), other).integrals());
    }

    @Test
    void theWorkspaceKeepsTheLayoutAndTheChoiceOfAFactorization() {
        Workspace workspace = new Workspace();
        SolveOptions shared = SolveOptions.defaults().withWorkspace(workspace);
        Solution last = Pair.P2_P0.solve(problem(1, 1, 0), MESH, shared);
        Layout layout = workspace.find(Layout.class).orElseThrow();
        for (int load = 2; load < 6; load++) {
            last = Pair.P2_P0.solve(problem(load, 1, 0), MESH, shared.startingFrom(last));
        }
        assertThat(workspace.find(Layout.class)).containsSame(layout);
        assertThat(last.counters().get(Solution.LINEAR_ITERATIONS)).isLessThanOrEqualTo(2);
        Solution alone =
                Pair.P2_P0.solve(problem(6, 1, 0), MESH, SolveOptions.defaults().startingFrom(last));
        assertThat(alone.counters().get(Solution.LINEAR_ITERATIONS)).isGreaterThan(5);
    }
}
