package org.obstaclefem.core.internal.assembly;

import java.util.List;
import org.obstaclefem.core.SolveException;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.support.Messages;

/** What assembly learns of a kernel on some triangles. */
public final class Findings {
    /** A part this much stiffer than the rest moves as a rigid body. */
    private static final double STIFF = 300;

    private double leastCoefficient = Double.MAX_VALUE;
    private double greatestCoefficient;
    private double smallestLimit = Double.POSITIVE_INFINITY;
    private double unstableAlpha;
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

    void sawBlocks(boolean definiteA, boolean definiteC) {
        indefiniteA |= !definiteA;
        singularC |= !definiteC;
    }

    synchronized void add(Findings other) {
        leastCoefficient = Math.min(leastCoefficient, other.leastCoefficient);
        greatestCoefficient = Math.max(greatestCoefficient, other.greatestCoefficient);
        smallestLimit = Math.min(smallestLimit, other.smallestLimit);
        unstableAlpha = Math.max(unstableAlpha, other.unstableAlpha);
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
        return mayBeIndefinite()
                ? List.of(Notice.of(Notice.Kind.INSTABILITY, instability()).withSize(unstableAlpha / smallestLimit))
                : List.of();
    }

    private String instability() {
        return "alpha = " + Messages.number(unstableAlpha, 4)
                + " is not below the stability limit of this mesh, its smallest inverse constant C_I = "
                + Messages.number(smallestLimit, 4) + "; use a smaller alpha, or alpha=auto";
    }

    public SolveException indefinite() {
        return new SolveException(
                mayBeIndefinite()
                        ? "the matrix A is indefinite, because " + instability()
                        : "the matrix is not positive definite: the kernel is unstable, or the mesh or the coefficient is too extreme for double precision");
    }
}
