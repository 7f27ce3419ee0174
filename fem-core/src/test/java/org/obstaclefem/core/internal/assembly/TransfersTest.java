package org.obstaclefem.core.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.core.element.FiniteElement;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.algebra.linear.Transfer;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.mesh.geometry.TriangleMap;

class TransfersTest {
    /** Periodic in x, and linear on each cell of the coarsest mesh. */
    private static double roof(double x, double y) {
        return Math.abs(x - 0.5) + 3 * y;
    }

    private static double[] interpolant(Mesh mesh, int degree) {
        Space space = new Space(mesh, FiniteElement.lagrange(degree, -1));
        double[] nodes = Lattice.points(degree);
        double[] values = new double[space.size()];
        TriangleMap map = new TriangleMap(mesh, 1);
        for (int t = 0; t < mesh.triangleCount(); t++) {
            map.moveTo(t);
            for (int i = 0; i < space.local(); i++) {
                map.evaluate(nodes[2 * i], nodes[2 * i + 1]);
                values[space.unknown(t, i)] = roof(map.x(), map.y());
            }
        }
        return values;
    }

    private static Mesh bisectAll(Mesh mesh) {
        BitSet all = new BitSet();
        all.set(0, mesh.triangleCount());
        return mesh.bisect(all);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "3, false", "3, true"})
    void aFunctionOfTheCoarsestMeshArrivesUnchanged(int degree, boolean periodic) {
        Mesh grid = Mesh.rectangle(0, 0, 1, 1, 4, 3);
        Mesh coarsest = periodic ? grid.withPeriodic("left", "right") : grid;
        Mesh finest = bisectAll(bisectAll(coarsest)).refine(1);

        List<Transfer> transfers = Transfers.of(new Space(finest, FiniteElement.lagrange(degree, -1)));

        // The two bisections make one level.
        assertThat(transfers).hasSize(degree == 1 ? 2 : 3);
        double[] values = interpolant(coarsest, 1);
        double[] expected = interpolant(finest, degree);
        for (int level = transfers.size() - 1; level >= 0; level--) {
            double[] finer = new double
                    [level == 0 ? expected.length : transfers.get(level - 1).width()];
            transfers.get(level).addInterpolated(values, finer, 0, finer.length);
            values = finer;
        }
        assertThat(values).containsExactly(expected, within(1e-13));
    }
}
