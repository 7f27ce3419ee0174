package org.obstaclefem.core.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.algebra.sparse.SparseMatrix;
import org.obstaclefem.internal.runs.Examples;
import org.obstaclefem.mesh.Mesh;

class SparsityTest {
    static Stream<Mesh> meshes() {
        return Stream.of(
                Examples.DISK,
                Mesh.rectangle(0, 0, 1, 1, 3, 1).withPeriodic("bottom", "top"),
                Mesh.rectangle(0, 0, 1, 1, 2, 2).withPeriodic("bottom", "top").withPeriodic("left", "right"));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void eachPairOfUnknownsOfATriangleStandsOnceAndTheDiagonalFirst(Mesh mesh) {
        for (FiniteElement element : List.of(
                Element.lagrange(1), Element.lagrange(4), FiniteElement.discontinuous(1), PatchTest.NONCONFORMING)) {
            Space space = new Space(mesh, element);
            Set<Integer> pairs = new TreeSet<>();
            for (int t = 0; t < mesh.triangleCount(); t++) {
                for (int k = 0; k < space.local() * space.local(); k++) {
                    pairs.add(space.unknown(t, k / space.local()) * space.size() + space.unknown(t, k % space.local()));
                }
            }
            SparseMatrix pattern = Sparsity.of(space, new Patches(mesh));
            List<Integer> entered = new ArrayList<>();
            for (int row = 0; row < space.size(); row++) {
                assertThat(pattern.columns[pattern.start[row]]).isEqualTo(row);
                for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
                    entered.add(row * space.size() + pattern.columns[k]);
                }
            }
            assertThat(entered.stream().sorted().toList()).isEqualTo(List.copyOf(pairs));
        }
    }
}
