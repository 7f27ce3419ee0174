package org.obstaclefem.core.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.obstaclefem.core.internal.linear.SparseMatrix;
import org.obstaclefem.support.Parallel;

/** Contact through multipliers that each triangle owns, with a positive definite C. */
final class TriangleConstraints implements Constraints {
    final ContactBlocks blocks;

    private final Equations equations;
    private final Space space;
    private final int n;
    private final int m;
    private final byte[] states;
    /** For each patch, how far its unknowns may still move before it can touch; while positive, loops skip it. */
    private final double[] clearances;

    private double softening = 1;
    private boolean chosen;

    TriangleConstraints(Equations equations, ContactBlocks blocks) {
        this.equations = equations;
        this.blocks = blocks;
        space = equations.space;
        n = blocks.n;
        m = blocks.m;
        states = new byte[m * space.mesh.triangleCount()];
        clearances = new double[Parallel.pieces(space.mesh.triangleCount(), Patches.SIZE)];
    }

    @Override
    public void moved(double distance) {
        Arrays.setAll(clearances, patch -> clearances[patch] - distance);
    }

    private void forEachNearContact(Parallel.Range body) {
        equations.patches.forEach((from, to) -> {
            if (!(clearances[from / Patches.SIZE] > 0)) {
                body.run(from, to);
            }
        });
    }

    int size() {
        return states.length;
    }

    @Override
    public Choice choose(boolean exact, double newSoftening, double[] residual, boolean[] pinned, boolean[] stale) {
        // There is nothing to update before the first choice.
        boolean whole = exact || blocks.diagonal || !chosen;

        chosen = true;
        boolean softened = newSoftening != softening;
        softening = newSoftening;
        AtomicInteger changes = new AtomicInteger();
        forEachNearContact((from, to) -> {
            LocalContact local = new LocalContact(blocks, softening);
            int changed = 0;
            double clearance = Double.POSITIVE_INFINITY;
            for (int t = from; t < to; t++) {
                loadIterate(t, local);
                boolean touching = whole ? local.solve(t) : local.update(t);
                clearance = touching || clearance == 0 ? 0 : local.clearance(t, clearance);
                int before = changed;
                for (int k = 0; k < m; k++) {
                    changed += states[t * m + k] == local.state[k] ? 0 : 1;
                    states[t * m + k] = local.state[k];
                }
                boolean renew = changed > before || (softened && touching);
                for (int i = 0; (touching || renew) && i < n; i++) {
                    int row = space.unknown(t, i);
                    residual[row] += local.force(t, i);
                    stale[row] |= renew;
                }
            }
            changes.addAndGet(changed);
            clearances[from / Patches.SIZE] = clearance;
        });
        return new Choice(changes.get(), 0, whole || changes.get() == 0);
    }

    private void loadIterate(int t, LocalContact local) {
        for (int i = 0; i < n; i++) {
            local.u[i] = equations.u[space.unknown(t, i)];
        }
        loadStates(t, local);
    }

    private boolean loadStates(int t, LocalContact local) {
        int any = 0;
        for (int k = 0; k < m; k++) {
            local.state[k] = states[t * m + k];
            any |= local.state[k];
        }
        return any != 0;
    }

    @Override
    public void addStiffness(SparseMatrix newton, boolean[] pinned, boolean[] stale) {
        forEachNearContact((from, to) -> {
            LocalContact local = new LocalContact(blocks, softening);
            double[] stiffness = new double[n * n];
            for (int t = from; t < to; t++) {
                if (!loadStates(t, local)) {
                    continue;
                }
                boolean computed = false;
                for (int i = 0; i < n; i++) {
                    int row = space.unknown(t, i);
                    if (stale[row] && !pinned[row]) {
                        if (!computed) {
                            local.stiffness(t, stiffness);
                        }
                        computed = true;
                        for (int j = 0; j < n; j++) {
                            if (!pinned[space.unknown(t, j)]) {
                                newton.add(row, space.unknown(t, j), stiffness[i * n + j]);
                            }
                        }
                    }
                }
            }
        });
    }

    @Override
    public double slope(double[] step, double length) {
        SparseMatrix a = equations.stiffness;
        double elastic = Parallel.sum(space.size, Parallel.VECTOR_PIECE, (from, to) -> {
            double sum = 0;
            for (int row = from; row < to; row++) {
                sum += step[row] * (a.row(row, equations.u) - equations.load[row] + length * a.row(row, step));
            }
            return sum;
        });
        return elastic
                - Parallel.sum(space.mesh.triangleCount(), Patches.SIZE, (from, to) -> {
                    LocalContact local = new LocalContact(blocks, 1);
                    double sum = 0;
                    for (int t = from; t < to; t++) {
                        for (int i = 0; i < n; i++) {
                            local.u[i] = equations.u[space.unknown(t, i)] + length * step[space.unknown(t, i)];
                        }
                        loadStates(t, local);
                        boolean touching = local.solve(t);
                        for (int i = 0; touching && i < n; i++) {
                            sum += local.force(t, i) * step[space.unknown(t, i)];
                        }
                    }
                    return sum;
                });
    }

    /** Contact acts over about √s, and the entries of C add up to s |K| / κ, where κ is near A's diagonal. */
    @Override
    public double softeningFor(double distance) {
        int triangles = space.mesh.triangleCount();
        SparseMatrix a = equations.stiffness;
        double logarithms = Parallel.sum(triangles, Patches.SIZE, (from, to) -> {
            double sum = 0;
            for (int t = from; t < to; t++) {
                double kappa = a.diagonal(space.unknown(t, 0)) / 4;
                sum += Math.log(Math.abs(kappa * compliance(t) / reach(t)));
            }
            return sum;
        });
        return distance * distance / Math.exp(logarithms / triangles);
    }

    private double compliance(int t) {
        double sum = 0;
        for (int k = 0; k < m; k++) {
            for (int l = blocks.diagonal ? k : 0; l < (blocks.diagonal ? k + 1 : m); l++) {
                sum += blocks.c(t, k, l);
            }
        }
        return sum;
    }

    /** The sum of B's entries: the triangle's area. */
    private double reach(int t) {
        double sum = 0;
        for (int i = t * m * n; i < (t + 1) * m * n; i++) {
            sum += blocks.b[i];
        }
        return sum;
    }

    @Override
    public double lift(int[] triangles, int[] unknowns, double load) {
        double[] obstacle = load < 0 ? blocks.lower : blocks.upper;
        double gap = 0;
        double compliance = 0;
        double area = 0;
        for (int t : triangles) {
            for (int k = t * m; k < (t + 1) * m; k++) {
                double depth = obstacle[k];
                for (int i = 0; i < n; i++) {
                    depth -= blocks.b[k * n + i] * equations.u[space.unknown(t, i)];
                }
                if (depth * load < 0) {
                    return 0;
                }
                gap += depth;
            }
            compliance += compliance(t);
            area += reach(t);
        }
        // Close the mean gap, and sink in as far as an even pressure would.
        return (gap + load / area * compliance) / area;
    }

    /** The multipliers at the iterate. */
    double[] multipliers() {
        double[] lambda = new double[states.length];
        forEachNearContact((from, to) -> {
            LocalContact local = new LocalContact(blocks, 1);
            for (int t = from; t < to; t++) {
                loadIterate(t, local);
                if (local.solve(t)) {
                    System.arraycopy(local.lambda, 0, lambda, t * m, m);
                }
            }
        });
        return lambda;
    }
}
