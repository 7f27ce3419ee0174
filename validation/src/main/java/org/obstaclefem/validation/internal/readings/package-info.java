/** Numbers that are read off a solution's fields, whichever method made them. */
package org.obstaclefem.validation.internal.readings;
