/**
 * Newton's method for equations whose coefficient, load or boundary flux depends on the solution. At an iterate u_k,
 * the flux q = κ(u, |∇u|) ∇u and the load become
 *
 * <pre>
 *   q ≈ q_k + K ∇(u − u_k) + w (u − u_k),    K = κ I + (∂κ/∂|∇u|) ∇u_k ∇u_kᵀ / |∇u_k|,    w = (∂κ/∂u) ∇u_k,
 *   f ≈ f_k + (∂f/∂u) (u − u_k),</pre>
 *
 * <p>which is a linear obstacle problem that any method can solve. See {@link org.obstaclefem.nonlinear.Newton}.
 */
package org.obstaclefem.nonlinear;
