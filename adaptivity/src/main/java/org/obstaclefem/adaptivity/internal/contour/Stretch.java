package org.obstaclefem.adaptivity.internal.contour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.obstaclefem.adaptivity.Polyline;
import org.obstaclefem.mesh.Mesh;

/**
 * A part of the rim that crosses no seam, as the level function has it.
 *
 * @param sizes the length of the edge at each point
 * @param free whether the balance of forces places each point
 * @param excess the force that is missing at each segment
 * @param growth the force that each unit of area would add there
 * @param firstEdge the edge on which it begins, and along which that end may slide
 */
record Stretch(
        Polyline line,
        double[] sizes,
        boolean[] free,
        double[] excess,
        double[] growth,
        Polyline firstEdge,
        Polyline lastEdge) {
    static List<Stretch> of(Mesh mesh, Balance balance, int line) {
        int[] sides = balance.rim.lines.get(line);
        int count = sides.length - 1;
        // A closed line is followed from a seam, if it meets one.
        int first = mesh.isBoundary(sides[0])
                ? 0
                : IntStream.range(0, count)
                        .filter(k -> mesh.isSeam(sides[k]))
                        .findFirst()
                        .orElse(0);
        List<Stretch> stretches = new ArrayList<>();
        for (int from = 0, to = 1; to <= count; to++) {
            if (to == count || mesh.isSeam(sides[(first + to) % count])) {
                stretches.add(over(
                        mesh,
                        balance,
                        line,
                        IntStream.range(from, to).map(k -> (first + k) % count).toArray()));
                from = to;
            }
        }
        return stretches;
    }

    private static Stretch over(Mesh mesh, Balance balance, int line, int[] places) {
        Rim rim = balance.rim;
        int[] all = rim.lines.get(line);
        int exit = Marching.exit(all[places[places.length - 1]], rim::startsInside);
        boolean closed = mesh.twin(exit) == all[places[0]] && !mesh.isSeam(exit);
        int[] sides = IntStream.concat(
                        Arrays.stream(places).map(k -> all[k]), IntStream.of(closed ? all[places[0]] : exit))
                .toArray();
        double[] xy = new double[2 * sides.length];
        boolean[] free = new boolean[sides.length];
        for (int i = 0; i < sides.length; i++) {
            Rim.Crossing crossing = rim.on(sides[i]);
            xy[2 * i] = crossing.x();
            xy[2 * i + 1] = crossing.y();
            free[i] = crossing.free();
        }
        return new Stretch(
                new Polyline(xy),
                Arrays.stream(sides).mapToDouble(new Vertices(mesh)::length).toArray(),
                free,
                Arrays.stream(places).mapToDouble(k -> balance.excess(line, k)).toArray(),
                Arrays.stream(places).mapToDouble(k -> balance.growth(line, k)).toArray(),
                edge(mesh, sides[0]),
                edge(mesh, exit));
    }

    private static Polyline edge(Mesh mesh, int side) {
        return new Polyline(
                mesh.x(mesh.start(side)), mesh.y(mesh.start(side)), mesh.x(mesh.end(side)), mesh.y(mesh.end(side)));
    }

    boolean isFree() {
        return IntStream.range(0, free.length).allMatch(i -> free[i]);
    }
}
