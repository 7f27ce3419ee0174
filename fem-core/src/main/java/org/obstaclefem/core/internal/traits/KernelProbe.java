package org.obstaclefem.core.internal.traits;

import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Shape;

/** Finds out what kind of kernel this is, by calling it at a point that belongs to no mesh. */
public final class KernelProbe implements Kernel.Point {
    private static final Shape U = new Shape().set(0.3, 0.7, -1.1, 1.3);
    private static final Shape V = new Shape().set(-1.7, 1.9, 0.2, 2.3);

    private boolean askedForUpwinding;

    private KernelProbe() {}

    /** Whether A holds the streamline upwinding that the point offers. */
    public static boolean upwinds(Kernel kernel) {
        KernelProbe probe = new KernelProbe();
        kernel.a(probe, U, V);
        return probe.askedForUpwinding;
    }

    /** Whether A or B holds second derivatives. */
    public static boolean testsResidual(Kernel kernel) {
        KernelProbe probe = new KernelProbe();
        Shape bent = new Shape().set(0, 0, 0, 1);
        return kernel.b(probe, 1, bent) != 0 || kernel.a(probe, bent, bent) != 0;
    }

    /** Whether the contact conditions are the plain ones: B = D = (ξ, v), C = 0 and g = (g, ξ). */
    public static boolean hasPlainContact(Kernel kernel) {
        KernelProbe probe = new KernelProbe();
        return kernel.b(probe, 1, V) == V.value()
                && kernel.d(probe, 1, V) == V.value()
                && kernel.c(probe, 1, 1) == 0
                && kernel.g(probe, U.value(), 1) == U.value();
    }

    @Override
    public double x() {
        return 0;
    }

    @Override
    public double y() {
        return 0;
    }

    @Override
    public double coefficient() {
        return 1;
    }

    @Override
    public double load() {
        return 1;
    }

    @Override
    public double s() {
        return 1;
    }

    @Override
    public double upwind(Shape v) {
        askedForUpwinding = true;
        return 0;
    }
}
