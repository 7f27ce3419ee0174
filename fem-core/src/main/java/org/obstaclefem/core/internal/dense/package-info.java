/** Small eigenvalue problems, on LAPACK. */
package org.obstaclefem.core.internal.dense;
