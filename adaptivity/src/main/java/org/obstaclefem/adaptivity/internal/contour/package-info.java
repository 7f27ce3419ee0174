/** Tracing the free boundary. */
package org.obstaclefem.adaptivity.internal.contour;
