package org.obstaclefem.validation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.obstaclefem.adaptivity.Refiner;
import org.obstaclefem.internal.contract.Cases;
import org.obstaclefem.mesh.Ancestry;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Domain;
import org.obstaclefem.mesh.Mesh;

/** What every refiner must satisfy, checked on a disk with a region and on a periodic rectangle. */
public final class RefinerContract {
    private static final String BUILT_ANEW = "the mesh is built anew by Mesh.of, and not by Mesh.split";
    /** A refiner that halves an angle in every round ends far below {@link #LEAST_ANGLE}. */
    private static final int ROUNDS = 8;
    /** The share of the first mesh's least angle that must remain. */
    private static final double LEAST_ANGLE = 0.25;

    private final Refiner refiner;
    private final Mesh disk =
            new Domain(new Curve.Circle(0, 0, 1), List.of(), List.of(new Curve.Circle(0, 0, 0.5))).mesh(0.4);

    private RefinerContract(Refiner refiner) {
        this.refiner = refiner;
    }

    /** Runs every check. */
    public static List<MethodContract.Finding> check(Refiner refiner) {
        return new RefinerContract(refiner).findings();
    }

    /** Throws an AssertionError that lists the failed checks, if there are any. */
    public static void verify(Refiner refiner) {
        Checklist.verify("the refiner", check(refiner));
    }

    private List<MethodContract.Finding> findings() {
        Checklist list = new Checklist();
        list.add(
                "ancestry",
                BUILT_ANEW,
                () -> holds("the new mesh descends from the old", descends(refined(disk), disk)));
        list.add("marked triangles", "the marks are ignored, or read by other numbers", this::cutsMarked);
        list.add("marks", "the refiner adds its closure to the caller's set", this::keepsMarks);
        list.add("conformity", "the neighbours of a cut triangle are left whole", this::conforms);
        list.add("names", BUILT_ANEW, this::keepsNames);
        list.add("curves", BUILT_ANEW, this::followsCurves);
        list.add("periodic", BUILT_ANEW, this::keepsSeams);
        list.add("angles", "a triangle that was cut to close the mesh is cut the same way again", this::keepsAngles);
        return list.findings();
    }

    private static Outcome holds(String claim, boolean truth) {
        return Outcome.of(truth, truth ? claim : "expected that " + claim + ", but that is not so");
    }

    private static BitSet everyThird(Mesh mesh) {
        BitSet marked = new BitSet();
        IntStream.range(0, mesh.triangleCount()).filter(t -> t % 3 == 0).forEach(marked::set);
        return marked;
    }

    private Mesh refined(Mesh mesh) {
        return refiner.refine(mesh, everyThird(mesh));
    }

    private static boolean descends(Mesh fine, Mesh coarse) {
        return fine.ancestry()
                .map(Ancestry::parent)
                .filter(parent -> parent.equals(coarse) || descends(parent, coarse))
                .isPresent();
    }

    /** A triangle is known by its corners, since a refiner may number the vertices anew. */
    private static Set<List<Double>> corners(Mesh mesh, int triangle) {
        return IntStream.range(0, 3)
                .map(corner -> mesh.vertex(triangle, corner))
                .mapToObj(v -> List.of(mesh.x(v), mesh.y(v)))
                .collect(Collectors.toSet());
    }

    private Outcome cutsMarked() {
        Mesh fine = refined(disk);
        Set<Set<List<Double>>> remaining = IntStream.range(0, fine.triangleCount())
                .mapToObj(t -> corners(fine, t))
                .collect(Collectors.toSet());
        long whole = everyThird(disk).stream()
                .filter(t -> remaining.contains(corners(disk, t)))
                .count();
        return Outcome.of(whole == 0, whole + " marked triangles are left whole (expected none)");
    }

    private Outcome keepsMarks() {
        BitSet marked = everyThird(disk);
        refiner.refine(disk, marked);
        return holds("the set of marks is left as it was", marked.equals(everyThird(disk)));
    }

    /** A hanging node makes boundary sides inside the domain, and an overlap changes the area. */
    private Outcome conforms() {
        Mesh fine = refined(refined(Cases.square()));
        double length = Arrays.stream(fine.boundarySides())
                .mapToDouble(side -> Math.hypot(
                        fine.x(fine.end(side)) - fine.x(fine.start(side)),
                        fine.y(fine.end(side)) - fine.y(fine.start(side))))
                .sum();
        return Outcome.small(
                "the boundary's length and the area change by", Math.abs(length - 4) + Math.abs(fine.area() - 1));
    }

    private Outcome keepsNames() {
        Mesh fine = refined(disk);
        return holds(
                "the boundaries and regions keep their names",
                fine.boundaries().keySet().equals(disk.boundaries().keySet())
                        && fine.regionNames().equals(disk.regionNames()));
    }

    private Outcome followsCurves() {
        Mesh fine = refined(refined(disk));
        double off = Arrays.stream(fine.boundarySides())
                .map(fine::start)
                .mapToDouble(v -> Math.abs(Math.hypot(fine.x(v), fine.y(v)) - 1))
                .reduce(0, Math::max);
        return Outcome.small("the boundary's vertices are off their circle by", off)
                .and(holds(
                        "its sides stay curved",
                        Arrays.stream(fine.boundarySides()).allMatch(fine::isCurved)));
    }

    private Outcome keepsSeams() {
        return holds(
                "joined boundaries stay joined",
                refined(refined(Cases.periodic().mesh())).isPeriodic());
    }

    /** Marks one triangle at a corner again and again, so that its neighbours are cut only to close the mesh. */
    private Outcome keepsAngles() {
        Mesh mesh = Cases.square();
        double first = mesh.minAngle();
        // A refiner that cuts every triangle would make a mesh too large to wait for.
        for (int round = 0; round < ROUNDS && mesh.triangleCount() < 10_000; round++) {
            BitSet marked = new BitSet();
            marked.set(atOrigin(mesh));
            mesh = refiner.refine(mesh, marked);
        }
        return Outcome.atMost(
                "refining at a corner divides the least angle by", first / mesh.minAngle(), 1 / LEAST_ANGLE);
    }

    private static int atOrigin(Mesh mesh) {
        return IntStream.range(0, mesh.triangleCount())
                .filter(t -> corners(mesh, t).contains(List.of(0.0, 0.0)))
                .findFirst()
                .orElseThrow();
    }
}
