package org.obstaclefem.adaptivity;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.obstaclefem.adaptivity.internal.contour.ContactSet;
import org.obstaclefem.adaptivity.internal.contour.ExactCurve;
import org.obstaclefem.adaptivity.internal.contour.KnownCurves;
import org.obstaclefem.core.Solution;

/**
 * The curves that part the contact set from the rest, for both obstacles. They are placed by balancing λ_h against the
 * force that the data ask for in contact, which is more accurate than the mesh size.
 */
public final class FreeBoundary {
    private final Solution solution;
    private final List<Polyline> pieces;
    private final double area;
    private final List<Polyline> exactPieces;

    private FreeBoundary(Solution solution, List<Polyline> pieces, double area) {
        this.solution = solution;
        this.pieces = pieces;
        this.area = area;
        exactPieces = solution.problem()
                .exactContact()
                .map(level -> ExactCurve.of(solution.mesh(), level))
                .orElse(List.of());
    }

    public static FreeBoundary of(Solution solution) {
        List<Polyline> pieces = new ArrayList<>();
        double area = 0;
        for (int sign = 1; sign >= -1; sign -= 2) {
            ContactSet set = ContactSet.of(solution, sign);
            area += set.reachesBoundary() ? set.area() : 0;
            for (ContactSet.Piece piece : set.pieces()) {
                // Where the mesh has been fitted, its own curve is far better still.
                Polyline line = solution.contact() instanceof KnownCurves known
                        ? known.near(piece).orElse(piece.line())
                        : piece.line();
                area += line.sweptArea(line.x(0), line.y(0))
                        - (set.reachesBoundary() ? piece.line().sweptArea(line.x(0), line.y(0)) : 0);
                pieces.add(line);
            }
        }
        return new FreeBoundary(solution, List.copyOf(pieces), area);
    }

    /** Each is closed or ends on the boundary, and has the contact set on its left. */
    public List<Polyline> pieces() {
        return pieces;
    }

    public double length() {
        return pieces.stream().mapToDouble(Polyline::length).sum();
    }

    /** The area of the contact set. */
    public double area() {
        return area;
    }

    /** The true curves, if the problem knows its contact set. */
    public List<Polyline> exactPieces() {
        return exactPieces;
    }

    /** The Hausdorff distance from the true curves; empty unless there are curves of both kinds. */
    public OptionalDouble distanceToExact() {
        return pieces.isEmpty() || exactPieces.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(ExactCurve.distance(
                        pieces, exactPieces, solution.problem().exactContact().orElseThrow()));
    }
}
