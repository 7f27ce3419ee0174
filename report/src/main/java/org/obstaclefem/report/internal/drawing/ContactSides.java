package org.obstaclefem.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.core.Solution;
import org.obstaclefem.mesh.Mesh;

/** The stretches of the boundary that rest on an obstacle. */
final class ContactSides {
    private ContactSides() {}

    static List<Polyline> of(Solution solution) {
        Mesh mesh = solution.mesh();
        List<Polyline> lines = new ArrayList<>();
        solution.problem().conditions(mesh).forEach((side, condition) -> {
            if (condition.hasObstacle()) {
                Cell cell = solution.cell(Quadrature.onSide(side % 3, 1));
                cell.moveTo(side / 3);
                if (solution.boundaryMultiplier().on(cell).value(0) != 0) {
                    lines.add(new Polyline(
                            mesh.x(mesh.start(side)),
                            mesh.y(mesh.start(side)),
                            cell.x(0),
                            cell.y(0),
                            mesh.x(mesh.end(side)),
                            mesh.y(mesh.end(side))));
                }
            }
        });
        return lines;
    }
}
