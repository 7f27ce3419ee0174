/** Fields as polynomials in Bernstein's form, which can be evaluated at any point and bounded by their coefficients. */
package org.obstaclefem.adaptivity.internal.bernstein;
