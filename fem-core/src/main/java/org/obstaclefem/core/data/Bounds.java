package org.obstaclefem.core.data;

import org.obstaclefem.internal.resolution.Enclosure;

/**
 * An interval that holds all values of a function on a box.
 *
 * @param smooth whether the function is known to have no jump, kink or feature narrower than the box
 */
public record Bounds(double low, double high, boolean smooth) implements Enclosure {}
