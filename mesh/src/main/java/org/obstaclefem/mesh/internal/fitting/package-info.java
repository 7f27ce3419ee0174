/** Cutting a mesh along a curve, and moving that curve. */
package org.obstaclefem.mesh.internal.fitting;
