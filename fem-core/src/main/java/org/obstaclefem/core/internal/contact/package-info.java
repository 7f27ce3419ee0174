/** The contact conditions, and with them the discrete problem. */
package org.obstaclefem.core.internal.contact;
