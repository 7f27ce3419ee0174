package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.discrete.LinearSolve;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.mesh.Mesh;

/** The linear function w for which κ∇(u_h + w) balances the sources against every hat function. */
final class Correction {
    private static final double ACCURACY = 1e-11;

    private Correction() {}

    static double[] of(Ingredients in) {
        Mesh mesh = in.mesh();
        double[] load = new double[mesh.vertexCount()];
        CompRowMatrix stiffness = pattern(mesh);
        Basis linear = Basis.of(Element.lagrange(1));
        new Patches(mesh).forEach((from, to) -> {
            Points points = new Points(in);
            Shape[] hats = {new Shape(), new Shape(), new Shape()};
            double[] block = new double[9];
            for (int t = from; t < to; t++) {
                Cell cell = points.moveTo(t);
                double[] table = linear.table(cell.rule());
                Arrays.fill(block, 0);
                for (int q = 0; q < cell.size(); q++) {
                    for (int i = 0; i < 3; i++) {
                        cell.map(q, table, Basis.JET * (3 * q + i), hats[i]);
                        load[mesh.vertex(t, i)] += cell.weight(q)
                                * (points.source[q] * hats[i].value() - cell.diffusion(q, points.u[q], hats[i]));
                    }
                    for (int k = 0; (q == 0 || !cell.isUniform()) && k < 9; k++) {
                        block[k] += (cell.isUniform() ? cell.measure() : cell.weight(q))
                                * cell.diffusion(q, hats[k / 3], hats[k % 3]);
                    }
                }
                for (int k = 0; k < 9; k++) {
                    stiffness.add(mesh.vertex(t, k / 3), mesh.vertex(t, k % 3), block[k]);
                }
            }
        });
        BitSet fixed = new BitSet();
        in.conditions().forEach((side, condition) -> {
            SideFlux.of(in, side).ifPresent(flux -> {
                load[mesh.start(side)] += flux.through(0, 1);
                load[mesh.end(side)] += flux.through(1, 1);
            });
            if (!condition.isFlux()) {
                IntStream.of(mesh.start(side), mesh.end(side)).forEach(fixed::set);
            }
        });
        // A floating part is balanced as a whole, so any one of its vertices may stay put.
        for (int t = 0, next = 1; t < in.parts().length; t++) {
            if (in.parts()[t] == next) {
                fixed.set(mesh.vertex(t, 0));
                next++;
            }
        }
        return new LinearSolve(new Space(mesh, Element.lagrange(1)), SolveOptions.defaults())
                .solve(stiffness, new DenseVector(load, false), fixed, new DenseVector(load.length), ACCURACY)
                .getData();
    }

    private static CompRowMatrix pattern(Mesh mesh) {
        int[][] columns = new int[mesh.vertexCount()][];
        Arrays.setAll(columns, v -> new int[] {v});
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            append(columns, mesh.start(side), mesh.end(side));
            if (mesh.isBoundary(side)) {
                append(columns, mesh.end(side), mesh.start(side));
            }
        }
        return new CompRowMatrix(columns.length, columns.length, columns);
    }

    private static void append(int[][] columns, int row, int column) {
        columns[row] = Arrays.copyOf(columns[row], columns[row].length + 1);
        columns[row][columns[row].length - 1] = column;
    }
}
