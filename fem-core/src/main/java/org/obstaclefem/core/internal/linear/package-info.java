/** Joins the algebra to the options and the messages of a solve. */
package org.obstaclefem.core.internal.linear;
