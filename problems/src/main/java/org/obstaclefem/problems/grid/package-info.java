/** Functions from gridded data. */
package org.obstaclefem.problems.grid;
