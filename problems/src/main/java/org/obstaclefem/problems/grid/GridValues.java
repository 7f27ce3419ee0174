package org.obstaclefem.problems.grid;

/**
 * Values by rows, from the least x and y on; NaN is missing.
 *
 * @param marginX how far the grid reaches beyond its outermost points, and likewise in y
 */
record GridValues(double[] x, double[] y, double[] values, double marginX, double marginY) {}
