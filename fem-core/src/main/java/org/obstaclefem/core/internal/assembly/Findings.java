package org.obstaclefem.core.internal.assembly;

import java.util.List;
import java.util.Optional;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.support.Messages;

/** What assembly learns of a kernel on some triangles. */
public final class Findings {
    /** Above this, a method without upwinding visibly oscillates. */
    private static final double DOMINANT = 2;

    /** A part this much stiffer than the rest moves as a rigid body. */
    private static final double STIFF = 300;

    /** Of all that holds u at its level. */
    private static final double NOTICEABLE = 1e-3;

    private double leastCoefficient = Double.MAX_VALUE;
    private double greatestCoefficient;
    private double smallestLimit = Double.POSITIVE_INFINITY;
    private double unstableAlpha;
    private double peclet;
    private double reaction, drownedReaction;
    private boolean indefiniteA;
    private boolean singularC;

    void sawCoefficient(double kappa) {
        leastCoefficient = Math.min(leastCoefficient, kappa);
        greatestCoefficient = Math.max(greatestCoefficient, kappa);
    }

    void sawAlpha(double alpha, double limit) {
        smallestLimit = Math.min(smallestLimit, limit);
        unstableAlpha = alpha >= limit ? Math.max(unstableAlpha, alpha) : unstableAlpha;
    }

    void sawPecletWithoutUpwinding(double number) {
        peclet = Math.max(peclet, number);
    }

    void sawReaction(double integral, boolean drowned) {
        reaction += integral;
        drownedReaction += drowned ? integral : 0;
    }

    void sawBlocks(boolean definiteA, boolean definiteC) {
        indefiniteA |= !definiteA;
        singularC |= !definiteC;
    }

    synchronized void add(Findings other) {
        leastCoefficient = Math.min(leastCoefficient, other.leastCoefficient);
        greatestCoefficient = Math.max(greatestCoefficient, other.greatestCoefficient);
        smallestLimit = Math.min(smallestLimit, other.smallestLimit);
        unstableAlpha = Math.max(unstableAlpha, other.unstableAlpha);
        reaction += other.reaction;
        drownedReaction += other.drownedReaction;
        sawPecletWithoutUpwinding(other.peclet);
        sawBlocks(!other.indefiniteA, !other.singularC);
    }

    /** The greatest κ over the least. */
    public double contrast() {
        return Math.max(1, greatestCoefficient / leastCoefficient);
    }

    public double greatestCoefficient() {
        return greatestCoefficient;
    }

    public boolean hasStiffParts() {
        return contrast() > STIFF;
    }

    boolean hasIndefiniteA() {
        return indefiniteA;
    }

    public boolean hasSingularC() {
        return singularC;
    }

    public boolean mayBeIndefinite() {
        return unstableAlpha > 0;
    }

    public List<Notice> notices() {
        return instability()
                .map(text -> Notice.of(Notice.Kind.INSTABILITY, text).withSize(unstableAlpha / smallestLimit))
                .stream()
                .toList();
    }

    /** Present if A may be indefinite, with the warning that says why. */
    public Optional<String> instability() {
        return unstableAlpha == 0
                ? Optional.empty()
                : Optional.of("alpha = " + Messages.number(unstableAlpha, 4)
                        + " is not below the stability limit of this mesh, its smallest inverse constant C_I = "
                        + Messages.number(smallestLimit, 4) + "; use a smaller alpha, or alpha=auto");
    }

    public Optional<String> oscillation() {
        return peclet <= DOMINANT
                ? Optional.empty()
                : Optional.of(
                        "advection dominates on some triangles, and this method has no upwinding, so its solution may oscillate; refine, or use a stabilized or Nitsche method");
    }

    /** Present if rounding may shift u noticeably. A boundary that holds u does so about as firmly as the least κ. */
    public Optional<String> lostReaction(boolean heldByBoundary) {
        return drownedReaction <= NOTICEABLE * (reaction + (heldByBoundary ? leastCoefficient : 0))
                ? Optional.empty()
                : Optional.of(
                        "on this mesh the reaction, or the capacity over the time step, is so small beside the coefficient that rounding hides it, so the level of u may be far off; lower the coefficient where it is huge, or use a coarser mesh");
    }

    public SolveException indefinite() {
        return new SolveException(
                instability()
                        .map(why -> "the matrix A is indefinite, because " + why)
                        .orElse(
                                "the matrix is not positive definite: the kernel is unstable, or the mesh or the coefficient is too extreme for double precision"));
    }
}
