/** The nonlinear iteration: its start, its steps and its end. */
package org.obstaclefem.core.internal.solver;
