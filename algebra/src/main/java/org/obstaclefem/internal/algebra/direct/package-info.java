/** Sparse factorizations. */
package org.obstaclefem.internal.algebra.direct;
