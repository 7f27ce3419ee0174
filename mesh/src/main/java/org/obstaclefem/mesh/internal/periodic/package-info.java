/** Joins boundaries that a translation or a rotation maps onto each other. */
package org.obstaclefem.mesh.internal.periodic;
