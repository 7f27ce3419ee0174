/** Sparse factorizations. */
package org.obstaclefem.core.internal.direct;
