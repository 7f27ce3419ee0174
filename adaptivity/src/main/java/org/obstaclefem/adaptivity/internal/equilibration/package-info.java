/** The guaranteed bound. */
package org.obstaclefem.adaptivity.internal.equilibration;
