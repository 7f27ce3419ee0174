/** Fields and data at any points. A field is held in the form of Bernstein, whose coefficients bound it. */
package org.obstaclefem.adaptivity.internal.sampling;
