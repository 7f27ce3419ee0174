/** What an outer loop keeps from one solve to the next. */
package org.obstaclefem.core.reuse;
