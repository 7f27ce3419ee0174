/**
 * Watches a problem's data as functions of time, at points all over the mesh. It finds the times at which a datum jumps,
 * and the pulses that a step would pass over. Formulas are searched by their bounds, and other functions by their values.
 */
package org.obstaclefem.core.internal.signals;
