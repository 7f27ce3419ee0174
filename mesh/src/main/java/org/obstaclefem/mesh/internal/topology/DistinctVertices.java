package org.obstaclefem.mesh.internal.topology;

import java.util.Arrays;
import java.util.List;

/**
 * A numbering of the vertices in which those that a periodic seam joins count once.
 *
 * @param numbers for each vertex; empty if there is no seam
 */
public record DistinctVertices(int count, int[] numbers) {
    public static DistinctVertices of(Topology mesh) {
        List<Mark> seams = mesh.marks.seams();
        if (seams.isEmpty()) {
            return new DistinctVertices(mesh.vertexCount(), new int[0]);
        }
        // Each vertex points to a lower one that it is joined to, or to itself.
        int[] numbers = new int[mesh.vertexCount()];
        Arrays.setAll(numbers, vertex -> vertex);
        for (Mark seam : seams) {
            int here = lowest(numbers, mesh.start(seam.side()));
            int there = lowest(numbers, mesh.end(seam.partner()));
            numbers[Math.max(here, there)] = Math.min(here, there);
        }
        int count = 0;
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            numbers[vertex] = numbers[vertex] == vertex ? count++ : numbers[numbers[vertex]];
        }
        return new DistinctVertices(count, numbers);
    }

    public int number(int vertex) {
        return numbers.length == 0 ? vertex : numbers[vertex];
    }

    private static int lowest(int[] links, int vertex) {
        int found = vertex;
        while (links[found] != found) {
            found = links[found];
        }
        return found;
    }
}
