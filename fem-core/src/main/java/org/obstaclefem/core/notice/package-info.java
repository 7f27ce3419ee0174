/** What the checks of a problem and of its solution find, as values that a program can act on. */
package org.obstaclefem.core.notice;
