/** Error integrals against an exact solution or a reference. */
package org.obstaclefem.validation.internal.errors;
