package org.obstaclefem.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.obstaclefem.core.Element;
import org.obstaclefem.core.Quadrature;
import org.obstaclefem.mesh.geometry.Lattice;

/** Basis polynomials on the reference triangle. Their derivatives are derived, and tabulated once for each rule. */
public final class Basis {
    /** Entries of a table for one function at one point: the value and the derivatives by s, t, ss, st, tt. */
    public static final int JET = 6;

    private static final Map<Element, Basis> ELEMENTS = new ConcurrentHashMap<>();
    private static final Map<Integer, Basis> BERNSTEIN = new ConcurrentHashMap<>();

    private final List<Polynomial> jets = new ArrayList<>();
    private final Map<Quadrature, double[]> tables = Collections.synchronizedMap(new WeakHashMap<>());

    private Basis(List<Polynomial> functions) {
        for (Polynomial p : functions) {
            Polynomial s = p.derivative(true);
            Polynomial t = p.derivative(false);
            jets.addAll(List.of(p, s, t, s.derivative(true), s.derivative(false), t.derivative(false)));
        }
    }

    /** The Lagrange functions in the order of {@link Lattice}, then bubbles that vanish at all their nodes. */
    public static Basis of(Element element) {
        return ELEMENTS.computeIfAbsent(element, e -> new Basis(functions(e)));
    }

    public static Basis bernstein(int degree) {
        return BERNSTEIN.computeIfAbsent(
                degree,
                d -> new Basis(
                        Arrays.stream(Lattice.nodes(d)).map(Basis::bernstein).toList()));
    }

    public int size() {
        return jets.size() / JET;
    }

    /** The highest degree of any function. */
    public int degree() {
        return jets.get(jets.size() - JET).degree();
    }

    /** Function i at point q starts at index {@code JET * (q * size() + i)}. */
    public double[] table(Quadrature rule) {
        return tables.computeIfAbsent(rule, r -> {
            double[] table = new double[r.size() * jets.size()];
            Arrays.setAll(table, i -> jets.get(i % jets.size()).at(r.s(i / jets.size()), r.t(i / jets.size())));
            return table;
        });
    }

    private static List<Polynomial> functions(Element element) {
        int k = element.degree();
        List<Polynomial> lagrange =
                Arrays.stream(Lattice.nodes(k)).map(node -> lagrange(node, k)).toList();
        List<Polynomial> all = new ArrayList<>(lagrange);
        double[] nodes = Lattice.points(k);
        // P_k already holds the bubble times P_(k−3).
        for (int m = Math.max(0, k - 2); m <= element.bubbleDegree(); m++) {
            for (int i = 0; i <= m; i++) {
                Polynomial bubble = bernstein(new int[] {1, 1 + i, 1 + m - i});
                for (int node = 3 * k; node < lagrange.size(); node++) {
                    bubble = bubble.plus(-bubble.at(nodes[2 * node], nodes[2 * node + 1]), lagrange.get(node));
                }
                all.add(bubble);
            }
        }
        return all;
    }

    private static Polynomial lagrange(int[] node, int degree) {
        Polynomial p = Polynomial.ONE;
        for (int corner = 0; corner < 3; corner++) {
            for (int i = 0; i < node[corner]; i++) {
                p = p.timesLinear(corner, degree / (i + 1.0), i / (i + 1.0));
            }
        }
        return p;
    }

    private static Polynomial bernstein(int[] powers) {
        Polynomial p = Polynomial.ONE;
        for (int corner = 0; corner < 3; corner++) {
            for (int i = 1; i <= powers[corner]; i++) {
                p = p.timesLinear(corner, (p.degree() + 1.0) / i, 0);
            }
        }
        return p;
    }
}
