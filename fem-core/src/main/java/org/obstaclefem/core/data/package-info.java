/** The functions of a problem: their roles, derivatives, bounds and jumps, and the terms of the equation. */
package org.obstaclefem.core.data;
