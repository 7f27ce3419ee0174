/**
 * Work on runs of triangles. A {@link org.obstaclefem.internal.runs.TriangleRun} holds the points of a rule on some
 * hundred triangles, and whatever is evaluated there comes as rows: entry {@code [q][i]} belongs to point q of the
 * run's triangle i. A consumer is then a plain loop over i, which the compiler turns into vector instructions.
 *
 * <pre>
 *   TriangleRun run = new TriangleRun(solution, rule);
 *   FieldRows u = new FieldRows(run, solution.displacement());
 *   run.forEach(from, to, () -&gt; sum[0] += run.total(u.values()));</pre>
 *
 * <p>Rows are shared and reused: only read them, and only until the next run. The equation itself is stated by
 * {@link org.obstaclefem.core.Cell} alone, from which its rows are filled.
 */
package org.obstaclefem.internal.runs;
