package org.obstaclefem.core.element;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.obstaclefem.InputException;
import org.obstaclefem.internal.algebra.dense.Lapack;
import org.obstaclefem.mesh.geometry.Lattice;

/** Where an element's unknowns sit, and whether its functions allow neighbours to share them. */
final class Placement {
    private static final double ROUNDING = 1e-9;

    final List<Polynomial> functions;
    final int shared;
    final boolean continuous;
    private final int perVertex;
    private final int perEdge;

    /** How far along a side its unknowns sit. */
    private final double[] along;

    Placement(FiniteElement element) {
        functions = List.copyOf(element.functions());
        perVertex = element.perVertex();
        perEdge = element.perEdge();
        shared = 3 * (perVertex + perEdge);
        if (perVertex < 0
                || perVertex > 1
                || perEdge < 0
                || functions.size() < Math.max(shared, Lattice.size(element.degree()))) {
            throw new InputException(
                    "an element of degree " + element.degree() + " with " + perVertex + " unknowns on a vertex and "
                            + perEdge + " on an edge has " + functions.size()
                            + " functions; expected 0 or 1 on a vertex, and a function for each unknown and each polynomial of that degree");
        }
        along = perVertex == 0 && perEdge > 0
                ? Lapack.gauss(perEdge, 0)[0]
                : IntStream.rangeClosed(1, perEdge)
                        .mapToDouble(i -> i / (perEdge + 1.0))
                        .toArray();
        if (!Arrays.stream(along).allMatch(this::matchesAt) || (perVertex == 1 && !(matchesAt(0) && matchesAt(1)))) {
            throw new InputException(
                    "the element's functions do not fit the places of its unknowns: at the points of a side, those that sit elsewhere must vanish, and its own must look the same on every side and from either end. Side i runs from corner i to the next");
        }
        continuous = IntStream.rangeClosed(0, 16).allMatch(i -> matchesAt(i / 16.0));
    }

    int sidesOf(int function) {
        if (function < 3 * perVertex) {
            return 1 << function | 1 << (function + 2) % 3;
        }
        return function < shared ? 1 << ((function - 3 * perVertex) / perEdge) : 0;
    }

    /** The point of a shared function, as s and t. */
    double[] node(int function) {
        int onEdges = function - 3 * perVertex;
        return onEdges < 0 ? onSide(function, 0) : onSide(onEdges / perEdge, along[onEdges % perEdge]);
    }

    /** Whether two triangles agree at this point of their common edge, whichever sides of theirs it is. */
    private boolean matchesAt(double w) {
        for (int side = 0; side < 3; side++) {
            double[] here = onSide(side, w);
            double[] there = onSide(0, 1 - w);
            for (int i = 0; i < functions.size(); i++) {
                double expected = (sidesOf(i) >> side & 1) == 0
                        ? 0
                        : functions.get(twin(i, side)).at(there[0], there[1]);
                if (!(Math.abs(functions.get(i).at(here[0], here[1]) - expected) <= ROUNDING)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The neighbour's function for the same unknown, if the edge is its side 0. */
    private int twin(int function, int side) {
        int onEdges = function - 3 * perVertex;
        return onEdges < 0 ? (function == side ? 1 : 0) : 3 * perVertex + perEdge - 1 - onEdges % perEdge;
    }

    private static double[] onSide(int side, double w) {
        return side == 0 ? new double[] {w, 0} : side == 1 ? new double[] {1 - w, w} : new double[] {0, 1 - w};
    }
}
