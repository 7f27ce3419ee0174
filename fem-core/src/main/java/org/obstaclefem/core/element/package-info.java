/** Elements as data: basis polynomials, where their unknowns sit, and the tables derived from them. */
package org.obstaclefem.core.element;
