/** Evaluates a solution at points of the plane. */
package org.obstaclefem.core.internal.sampling;
