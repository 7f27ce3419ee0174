/** The fields that a solve hands out: the displacement, and the forces that follow from it point by point. */
package org.obstaclefem.core.internal.fields;
