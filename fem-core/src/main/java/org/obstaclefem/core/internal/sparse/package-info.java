/** Sparse matrices and ways to build them. */
package org.obstaclefem.core.internal.sparse;
