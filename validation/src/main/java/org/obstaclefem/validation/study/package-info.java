/** Studies: a table of runs on one problem, and their numbers. */
package org.obstaclefem.validation.study;
