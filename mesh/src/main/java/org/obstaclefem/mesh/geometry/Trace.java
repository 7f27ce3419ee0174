package org.obstaclefem.mesh.geometry;

/** A curve by its parameter. It is called from several threads at once. */
@FunctionalInterface
public interface Trace {
    /** Writes x and y. */
    void point(double parameter, double[] out);
}
