/** What kind of kernel and of bounds a method has, as far as that can be told without a mesh. */
package org.obstaclefem.core.internal.traits;
