package org.obstaclefem.core.internal.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntBinaryOperator;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.algebra.contact.Constraints;
import org.obstaclefem.internal.algebra.contact.ContactBlocks;
import org.obstaclefem.internal.algebra.contact.LocalContact;
import org.obstaclefem.internal.algebra.sparse.BlockAdder;
import org.obstaclefem.internal.algebra.sparse.CompressedRows;
import org.obstaclefem.support.IntList;

/** The contact conditions of the triangles that have a free unknown in a part. */
final class TrianglesOfPart implements Constraints.Part {
    private record Chosen(ContactBlocks run, LocalContact local, int[] triangles) {}

    private final Space space;
    private final IntBinaryOperator unknown;
    private final int[] positions;
    private final boolean[] held;
    private final BooleanSupplier complete;
    private final List<Chosen> chosen = new ArrayList<>();

    TrianglesOfPart(Space space, List<ContactBlocks> runs, int[] positions, boolean[] held, BooleanSupplier complete) {
        this.complete = complete;
        this.space = space;
        unknown = space::unknown;
        this.positions = positions;
        this.held = held;
        for (ContactBlocks run : runs) {
            IntList triangles = new IntList();
            for (int t = run.first; t < run.first + run.count; t++) {
                if (canMove(t)) {
                    triangles.add(t);
                }
            }
            if (triangles.size() > 0) {
                chosen.add(new Chosen(run, new LocalContact(run, t -> 1), triangles.toArray()));
            }
        }
    }

    private boolean canMove(int t) {
        boolean any = false;
        for (int i = 0; i < space.local(); i++) {
            if (position(t, i) < 0) {
                return false;
            }
            any |= !held[position(t, i)];
        }
        return any;
    }

    private int position(int t, int i) {
        return positions[space.unknown(t, i)];
    }

    @Override
    public boolean isComplete() {
        return complete.getAsBoolean();
    }

    @Override
    public int choose(double[] u, boolean[] stale) {
        int changes = 0;
        for (Chosen c : chosen) {
            for (int t : c.triangles) {
                c.local.load(unknown, u, t);
                c.local.choose(t, false);
                int switched = c.local.storeStates(t);
                changes += switched;
                for (int i = 0; switched > 0 && i < c.run.n; i++) {
                    stale[space.unknown(t, i)] = true;
                }
            }
        }
        return changes;
    }

    @Override
    public void forces(double[] u, double[] out) {
        Arrays.fill(out, 0);
        for (Chosen c : chosen) {
            for (int t : c.triangles) {
                if (c.local.loadStates(t)) {
                    c.local.load(unknown, u, t);
                    c.local.hold(t);
                    for (int i = 0; i < c.run.n; i++) {
                        out[position(t, i)] += c.local.force(t, i);
                    }
                }
            }
        }
    }

    @Override
    public void addStiffness(CompressedRows newton) {
        for (Chosen c : chosen) {
            int n = c.run.n;
            double[] block = new double[n * n];
            BlockAdder adder = new BlockAdder(newton, new int[n]);
            for (int t : c.triangles) {
                if (c.local.loadStates(t)) {
                    c.local.stiffness(t, block);
                    for (int i = 0; i < n; i++) {
                        adder.unknowns[i] = position(t, i);
                    }
                    adder.add(block, row -> true, held);
                }
            }
        }
    }
}
