/** The residual estimator. */
package org.obstaclefem.adaptivity.internal.residual;
