package org.obstaclefem.core.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.element.Interpolation;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.core.internal.fields.Displacement;
import org.obstaclefem.core.space.FieldLookup;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.algebra.linear.Transfer;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.geometry.Lattice;
import org.obstaclefem.support.Parallel;

/** The first iterate, and where it came from. */
record Start(double[] u, Kind kind) {
    enum Kind {
        /** The boundary values alone. */
        COLD,
        /** The solution on the mesh's parent, so that the change from it measures the discretization error. */
        COARSER,
        /** The solution of a similar problem, or one on an unrelated mesh. */
        NEARBY
    }

    /** A child's corner is one of its parent's three corners or three midpoints. */
    private static final int PLACES = 6;

    private static final double[] PARENT_NODES = Lattice.points(2);

    static Start of(Setting setting, Optional<Solution> earlier) {
        double[] u = setting.boundaryValues();
        if (earlier.isEmpty()) {
            return new Start(u, Kind.COLD);
        }
        Solution source = earlier.get();
        boolean coarser = setting.mesh()
                .ancestry()
                .filter(a -> a.parent().equals(source.mesh()))
                .isPresent();
        boolean related = coarser || source.mesh().equals(setting.mesh());
        boolean anyByPosition = !related
                || (coarser && source.geometryOrder() > 1 && source.mesh().hasCurves());
        Kind kind = coarser ? Kind.COARSER : Kind.NEARBY;
        if (!anyByPosition && source.displacement() instanceof Displacement known && transfer(known, setting, u)) {
            return new Start(u, kind);
        }
        Space space = setting.space();
        Interpolation interpolation = space.basis().interpolation();
        boolean[] done = setting.fixedFlags();
        Map<Integer, Quadrature> placed = new ConcurrentHashMap<>();
        setting.layout().patches().forEach((from, to) -> {
            Values values = new Values(setting, source, related, placed, anyByPosition);
            for (int t = from; t < to; t++) {
                for (int i = 0; i < space.local(); i++) {
                    int unknown = space.unknown(t, i);
                    if (!done[unknown]) {
                        values.moveTo(t);
                        u[unknown] = interpolation.coefficient(i, values);
                        done[unknown] = true;
                    }
                }
            }
        });
        return new Start(u, kind);
    }

    /**
     * Writes the free unknowns from those of the same space, or of the linear one on the parent mesh, without sampling;
     * false for any other.
     */
    private static boolean transfer(Displacement known, Setting setting, double[] u) {
        Space space = setting.space();
        if (!known.space().element().equals(space.element()) || known.space().local() != space.local()) {
            return false;
        }
        if (known.space().mesh().equals(space.mesh())) {
            System.arraycopy(known.unknowns(), 0, u, 0, u.length);
        } else {
            List<Transfer> transfers =
                    space.isOnDistinctVertices() ? setting.layout().transfers() : List.of();
            if (transfers.isEmpty() || transfers.get(0).width() != known.unknowns().length) {
                return false;
            }
            Parallel.ranges(
                    u.length,
                    Parallel.VECTOR_PIECE,
                    (from, to) -> transfers.get(0).addInterpolated(known.unknowns(), u, from, to));
        }
        double shift = known.offset() - setting.offset();
        Arrays.setAll(u, i -> u[i] + shift);
        BitSet fixed = setting.fixed();
        for (int i = fixed.nextSetBit(0), k = 0; i >= 0; i = fixed.nextSetBit(i + 1)) {
            u[i] = setting.values()[k++];
        }
        return true;
    }

    /** The earlier solution, less the offset, at the nodes of one triangle after another. */
    private static final class Values implements IntToDoubleFunction {
        private final Solution source;
        private final double offset;
        private final boolean related;
        private final @Nullable Ancestry ancestry;
        private final Map<Integer, Quadrature> placed;
        private final Cell nodes;
        private final @Nullable FieldLookup lookup;
        private final Cell[] cells = new Cell[PLACES * PLACES * PLACES];
        private final Field.Sampler[] samplers = new Field.Sampler[cells.length];
        private int triangle = -1;
        private int parent;
        private int placement;
        private boolean byPosition;

        Values(
                Setting setting,
                Solution source,
                boolean related,
                Map<Integer, Quadrature> placed,
                boolean anyByPosition) {
            this.source = source;
            this.related = related;
            this.placed = placed;
            offset = setting.offset();
            ancestry = related && !source.mesh().equals(setting.mesh())
                    ? setting.mesh().ancestry().orElseThrow()
                    : null;
            nodes = setting.cell(setting.space().basis().interpolation().nodes());
            lookup = anyByPosition ? new FieldLookup(source, source.displacement()) : null;
        }

        void moveTo(int t) {
            if (t == triangle) {
                return;
            }
            triangle = t;
            parent = ancestry == null ? t : ancestry.triangle(t);
            if (related) {
                placement = corner(0) + PLACES * (corner(1) + PLACES * corner(2));
                if (cells[placement] == null) {
                    cells[placement] = source.cell(placed.computeIfAbsent(placement, p -> nodesInParent()));
                    samplers[placement] = source.displacement().on(cells[placement]);
                }
                cells[placement].moveTo(parent);
            }
            // The children of a curved triangle do not lie where their reference triangles do.
            byPosition = lookup != null && !(related && cells[placement].isStraight());
            if (byPosition) {
                nodes.moveTo(t);
            }
        }

        private int corner(int i) {
            return ancestry == null ? i : ancestry.node(triangle, i);
        }

        private Quadrature nodesInParent() {
            Quadrature own = nodes.rule();
            double[] points = new double[2 * own.size()];
            Arrays.setAll(points, i -> {
                double s = own.s(i / 2);
                double t = own.t(i / 2);
                return (1 - s - t) * PARENT_NODES[2 * corner(0) + i % 2]
                        + s * PARENT_NODES[2 * corner(1) + i % 2]
                        + t * PARENT_NODES[2 * corner(2) + i % 2];
            });
            return Quadrature.at(points);
        }

        @Override
        public double applyAsDouble(int node) {
            if (lookup == null || !byPosition) {
                return samplers[placement].value(node) - offset;
            }
            return related
                    ? lookup.in(parent, nodes.x(node), nodes.y(node)).value() - offset
                    : lookup.at(nodes.x(node), nodes.y(node))
                            .map(u -> u.value() - offset)
                            .orElse(0.0);
        }
    }
}
