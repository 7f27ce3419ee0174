/** Small eigenvalue problems, on LAPACK. */
package org.obstaclefem.internal.algebra.dense;
