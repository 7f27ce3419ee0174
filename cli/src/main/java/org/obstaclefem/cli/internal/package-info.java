/** Reading the values of options. */
package org.obstaclefem.cli.internal;
