/** Obstacles that bound an element's coefficients: the bounds, and the fields that the forces on them stand for. */
package org.obstaclefem.core.internal.nodal;
