/**
 * The checks of a problem and of its solution. They stand outside the solvers, so they hold for every method: a problem
 * without a solution, or with many, is refused with the cause, and a doubtful result draws a notice.
 */
package org.obstaclefem.internal.gate;
