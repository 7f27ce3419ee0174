package org.obstaclefem.core.internal.contact;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.internal.assembly.Equations;
import org.obstaclefem.core.internal.sparse.SparseMatrix;
import org.obstaclefem.core.space.Patches;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.support.Parallel;

/** Contact through multipliers that each triangle owns, with a positive definite C. */
final class TriangleConstraints implements Constraints {
    private final BlockStore store;
    private final Equations equations;
    private final Space space;

    /** For each patch, how far its unknowns may still move before it can touch; while positive, loops skip it. */
    private final double[] clearances;

    private final Softening byTriangle;
    private double softening = 1;
    private boolean chosen;

    TriangleConstraints(Equations equations, BlockStore store) {
        this.equations = equations;
        this.store = store;
        space = equations.space();
        byTriangle = new Softening(equations);
        clearances = new double[Parallel.pieces(space.mesh().triangleCount(), Patches.SIZE)];
    }

    @Override
    public void moved(double distance) {
        Arrays.setAll(clearances, patch -> clearances[patch] - distance);
    }

    private IntToDoubleFunction softenings(double value) {
        return t -> byTriangle.of(t, value);
    }

    @Override
    public double softeningOfStiffParts() {
        return byTriangle.range();
    }

    private void forEachNearContact(IntConsumer body) {
        equations.setting().layout().patches().forEach((from, to) -> {
            if (!(clearances[from / Patches.SIZE] > 0)) {
                body.accept(from);
            }
        });
    }

    @Override
    public Choice choose(
            double[] u, boolean exact, double newSoftening, double[] residual, boolean[] pinned, boolean[] stale) {
        // There is nothing to update before the first choice.
        boolean whole = exact || !chosen;
        chosen = true;
        boolean softened = newSoftening != softening;
        softening = newSoftening;
        AtomicInteger changes = new AtomicInteger();
        AtomicBoolean updated = new AtomicBoolean();
        forEachNearContact(from -> {
            int changed = 0;
            double clearance = Double.POSITIVE_INFINITY;
            for (ContactBlocks run : store.patch(from)) {
                LocalContact local = new LocalContact(run, softenings(softening));
                updated.compareAndSet(false, !whole && !run.diagonal);
                for (int t = run.first; t < run.first + run.count; t++) {
                    loadIterate(u, run, t, local);
                    boolean touching = (whole || run.diagonal) ? local.solve(t) : local.update(t);
                    clearance = touching || clearance == 0 ? 0 : local.clearance(t, clearance);
                    int switched = storeStates(run, t, local);
                    changed += switched;
                    boolean renew = switched > 0 || (softened && touching);
                    for (int i = 0; (touching || renew) && i < run.n; i++) {
                        int row = space.unknown(t, i);
                        residual[row] += local.force(t, i);
                        stale[row] |= renew;
                    }
                }
            }
            changes.addAndGet(changed);
            clearances[from / Patches.SIZE] = clearance;
        });
        return new Choice(changes.get(), 0, !updated.get() || changes.get() == 0);
    }

    private void loadIterate(double[] u, ContactBlocks run, int t, LocalContact local) {
        for (int i = 0; i < run.n; i++) {
            local.u[i] = u[space.unknown(t, i)];
        }
        loadStates(run, t, local);
    }

    private static boolean loadStates(ContactBlocks run, int t, LocalContact local) {
        int any = 0;
        for (int k = 0, at = run.row(t); k < run.m; k++) {
            local.state[k] = run.states[at + k];
            any |= local.state[k];
        }
        return any != 0;
    }

    /** Returns how many have changed. */
    private static int storeStates(ContactBlocks run, int t, LocalContact local) {
        int changed = 0;
        for (int k = 0, at = run.row(t); k < run.m; k++) {
            changed += run.states[at + k] == local.state[k] ? 0 : 1;
            run.states[at + k] = local.state[k];
        }
        return changed;
    }

    @Override
    public void addStiffness(SparseMatrix newton, boolean[] pinned, boolean[] stale) {
        forEachNearContact(from -> store.patch(from).forEach(run -> {
            LocalContact local = new LocalContact(run, softenings(softening));
            int n = run.n;
            double[] stiffness = new double[n * n];
            for (int t = run.first; t < run.first + run.count; t++) {
                if (!loadStates(run, t, local)) {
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
        }));
    }

    @Override
    public double slope(double[] u, double[] step, double length) {
        return equations.slope(u, step, length)
                - Parallel.sum(space.mesh().triangleCount(), Patches.SIZE, (from, to) -> {
                    double sum = 0;
                    for (ContactBlocks run : store.patch(from)) {
                        LocalContact local = new LocalContact(run, softenings(1));
                        for (int t = run.first; t < run.first + run.count; t++) {
                            for (int i = 0; i < run.n; i++) {
                                local.u[i] = u[space.unknown(t, i)] + length * step[space.unknown(t, i)];
                            }
                            loadStates(run, t, local);
                            boolean touching = local.solve(t);
                            for (int i = 0; touching && i < run.n; i++) {
                                sum += local.force(t, i) * step[space.unknown(t, i)];
                            }
                        }
                    }
                    return sum;
                });
    }

    /** Contact acts over about √s, and the entries of C add up to s |K| / κ. */
    @Override
    public double softeningFor(double distance) {
        int triangles = space.mesh().triangleCount();
        int m = store.perTriangle();
        double logarithms = Parallel.sum(triangles, Patches.SIZE, (from, to) -> {
            Cell cell = equations.setting().cell(Quadrature.ofDegree(2));
            double sum = 0;
            for (ContactBlocks run : store.patch(from)) {
                for (int t = run.first; t < run.first + run.count; t++) {
                    double compliance = 0;
                    for (int k = 0; k < m; k++) {
                        for (int l = run.diagonal ? k : 0; l < (run.diagonal ? k + 1 : m); l++) {
                            compliance += run.c(t, k, l);
                        }
                    }
                    cell.moveTo(t);
                    sum += Math.log(Math.abs(cell.meanCoefficient() * compliance / cell.measure()));
                }
            }
            return sum;
        });
        return distance * distance / Math.exp(logarithms / triangles);
    }

    @Override
    public double lift(double[] u, int[] triangles, int[] unknowns, double load) {
        Landing landing = new Landing(load);
        for (int t : triangles) {
            ContactBlocks run = store.of(t);
            for (int k = 0; k < run.m; k++) {
                double depth = run.obstacle(load < 0 ? 1 : -1, run.row(t) + k);
                for (int i = 0; i < run.n; i++) {
                    depth -= run.pool[run.b(t) + k * run.n + i] * u[space.unknown(t, i)];
                }
                landing.add(depth, run.reach(t, k), run.c(t, k, k));
            }
        }
        return landing.lift();
    }

    @Override
    public double[] multipliers(double[] u) {
        double[] lambda = new double[store.size()];
        forEachNearContact(from -> store.patch(from).forEach(run -> {
            LocalContact local = new LocalContact(run, softenings(1));
            for (int t = run.first; t < run.first + run.count; t++) {
                loadIterate(u, run, t, local);
                boolean touching = local.solve(t);
                for (int k = 0; touching && k < run.m; k++) {
                    lambda[store.number(run, t, k)] = local.lambda[k];
                }
            }
        }));
        return lambda;
    }

    @Override
    public ConstraintMatrices matrices() {
        return store.matrices();
    }
}
