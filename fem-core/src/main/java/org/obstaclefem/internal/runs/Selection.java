package org.obstaclefem.internal.runs;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.data.Medium;
import org.obstaclefem.mesh.Mesh;

/** Cuts a list of triangles into runs that share their medium, and are all straight or all curved. */
final class Selection {
    /** Of the current run. */
    int size;

    Medium medium;
    boolean curved;

    private final Mesh mesh;
    private final IntFunction<Medium> media;
    private final boolean mayCurve;

    /** Whether all triangles are straight and have one medium. */
    private final boolean alike;

    private final int[] triangles;

    /** Writes each run to the beginning of this array. */
    Selection(Problem problem, Mesh mesh, boolean mayCurve, int[] triangles) {
        this.mesh = mesh;
        media = problem.media(mesh);
        alike = !mayCurve && mesh.regionNames().isEmpty();
        this.mayCurve = mayCurve;
        this.triangles = triangles;
        medium = media.apply(0);
    }

    void inOrder(int from, int to, Runnable body) {
        if (!alike) {
            cut(k -> from + k, to - from, true, true, body);
        }
        for (int first = from; alike && first < to; first += size) {
            size = Math.min(triangles.length, to - first);
            for (int i = 0; i < size; i++) {
                triangles[i] = first + i;
            }
            body.run();
        }
    }

    void straightFirst(int from, int to, Runnable body) {
        if (alike) {
            inOrder(from, to, body);
        } else {
            straightFirst(k -> from + k, to - from, body);
        }
    }

    void straightFirst(IntUnaryOperator list, int count, Runnable body) {
        if (cut(list, count, true, false, body) < count) {
            cut(list, count, false, true, body);
        }
    }

    /** Returns how many triangles were of the wanted kinds. */
    private int cut(IntUnaryOperator list, int count, boolean straightOnes, boolean curvedOnes, Runnable body) {
        int taken = 0;
        for (int next = 0; next < count; taken += size) {
            next = take(list, next, count, straightOnes, curvedOnes);
            if (size > 0) {
                body.run();
            }
        }
        return taken;
    }

    /** Returns the first place in the list that is left for the next run. */
    @SuppressWarnings("ReferenceEquality") // A problem has one object for each medium.
    private int take(IntUnaryOperator list, int from, int to, boolean straightOnes, boolean curvedOnes) {
        size = 0;
        int next = from;
        for (; next < to && size < triangles.length; next++) {
            int t = list.applyAsInt(next);
            boolean bent = mayCurve && (mesh.isCurved(3 * t) || mesh.isCurved(3 * t + 1) || mesh.isCurved(3 * t + 2));
            if (bent ? curvedOnes : straightOnes) {
                Medium found = media.apply(t);
                if (size == 0) {
                    medium = found;
                    curved = bent;
                } else if (found != medium || bent != curved) {
                    break;
                }
                triangles[size++] = t;
            }
        }
        return next;
    }
}
