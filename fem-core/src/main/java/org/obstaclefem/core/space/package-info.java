/** Elements numbered on a mesh, and the fields that live there. */
package org.obstaclefem.core.space;
