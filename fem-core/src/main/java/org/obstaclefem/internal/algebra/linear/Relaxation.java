package org.obstaclefem.internal.algebra.linear;

/** The smoothing sweeps before and after a coarse correction. */
interface Relaxation {
    /** Takes note that these rows have new values. */
    default void changed(boolean[] rows) {}

    /** Sweeps forward from x = 0, and writes the residual to r. */
    void forward(double[] b, double[] x, double[] r);

    /** Sweeps backward from the given x. A symmetric one also writes the residual to r if asked. */
    void backward(double[] b, double[] x, double[] r, boolean residual);
}
