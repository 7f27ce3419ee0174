/** Moving the mesh onto the free boundary. */
package org.obstaclefem.adaptivity.internal.fitting;
