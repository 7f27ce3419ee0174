/** Matrices from forms, and linear solves, for methods that are no kernel. */
package org.obstaclefem.core.discrete;
