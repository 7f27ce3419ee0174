/** Multigrid, Krylov methods, and the choice between them and a factorization. */
package org.obstaclefem.internal.algebra.linear;
