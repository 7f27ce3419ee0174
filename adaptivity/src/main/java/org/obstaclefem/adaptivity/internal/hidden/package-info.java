/** The search for what lies between the sampled points. */
package org.obstaclefem.adaptivity.internal.hidden;
