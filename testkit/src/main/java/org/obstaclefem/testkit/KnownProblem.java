package org.obstaclefem.testkit;

import java.util.ArrayList;
import java.util.List;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.internal.contract.Case;
import org.obstaclefem.internal.contract.Cases;
import org.obstaclefem.internal.contract.Patch;
import org.obstaclefem.mesh.Mesh;

/**
 * A small problem whose {@link Problem#exact} solution is known, on a first mesh of a few dozen triangles. Unless it says
 * otherwise, the mesh is an irregular one of the unit square.
 */
public record KnownProblem(Problem problem, Mesh mesh) {
    /** The total contact force of {@link #contact}. */
    public static final double CONTACT_FORCE = Cases.CONTACT_FORCE;

    private static KnownProblem of(Case known) {
        return new KnownProblem(known.problem(), known.mesh());
    }

    /** No contact, and u = sin(2x + 0.3) cos 3y. Every method reaches the H¹ rate of its degree. */
    public static KnownProblem smooth() {
        return of(Cases.smooth());
    }

    /** u = max(r² − 0.49, 0)² over the obstacle 0. λ jumps at r = 0.7, which holds the H¹ rate below 1.5 in the end. */
    public static KnownProblem contact() {
        return of(Cases.contact());
    }

    /** The unit disk, with curved triangles and without contact: u = (1 − r²) exp x. */
    public static KnownProblem disk() {
        return of(Cases.disk());
    }

    /** A wave on a square whose left and right sides are joined. */
    public static KnownProblem periodic() {
        return of(Cases.periodic());
    }

    /** A polynomial that is also the obstacle, on which λ = 1. A consistent method of this degree reproduces it. */
    public static KnownProblem pressedPolynomial(int degree) {
        return of(new Patch(degree, true).plain());
    }

    /** The same under one more term of the equation, other than periodic boundaries. */
    public static KnownProblem pressedPolynomial(int degree, Term term) {
        return of(new Patch(degree, true).with(term));
    }

    /** With each edge halved so many times. */
    public KnownProblem refined(int times) {
        return new KnownProblem(problem, mesh.refine(times));
    }

    /** Solves it with the default solvers, stepping through time or linearizing where it must. */
    public Solution solve(Method method) {
        return solve(method, SolveOptions.defaults());
    }

    public Solution solve(Method method, SolveOptions options) {
        return new Case(problem, mesh).solve(method, options);
    }

    /** The solutions on so many meshes: this one, and each further one with its edges halved. */
    public List<Solution> solveLevels(Method method, int levels) {
        return solveLevels(method, levels, SolveOptions.defaults());
    }

    public List<Solution> solveLevels(Method method, int levels, SolveOptions options) {
        List<Solution> solutions = new ArrayList<>(List.of(solve(method, options)));
        while (solutions.size() < levels) {
            Solution last = solutions.get(solutions.size() - 1);
            solutions.add(new KnownProblem(problem, last.mesh().refine(1)).solve(method, options.startingFrom(last)));
        }
        return List.copyOf(solutions);
    }
}
