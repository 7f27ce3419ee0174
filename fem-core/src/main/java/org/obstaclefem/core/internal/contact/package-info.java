/**
 * The conditions lower ≤ B u + C λ ≤ upper, where λ &gt; 0 only at the lower bound and λ &lt; 0 only at the upper.
 *
 * <p>A {@code Discretization} assembles them as {@code Constraints}, which give λ for any u. That is a small problem on
 * each triangle if the triangles own their multipliers, and a projection if the unknowns themselves are bounded. All
 * other conditions are a {@code SingularContact}, which offers regular stand-ins.
 */
package org.obstaclefem.core.internal.contact;
