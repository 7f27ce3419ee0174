/** From a kernel and a space to the equations without contact. */
package org.obstaclefem.core.internal.assembly;
