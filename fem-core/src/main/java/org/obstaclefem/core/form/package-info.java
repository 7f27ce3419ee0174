/** The integrands of forms on triangles and edges. */
package org.obstaclefem.core.form;
