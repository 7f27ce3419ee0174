/** The small problems on which the contracts check a part, and which the test kit hands out. */
package org.obstaclefem.internal.contract;
