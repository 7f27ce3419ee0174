/**
 * What a test of a method, a solver, an estimator or a refiner needs: problems with known answers, assertions, and the
 * contracts as JUnit tests.
 *
 * <pre>
 * class MyMethodTest {
 *     &#64;TestFactory
 *     Stream&lt;DynamicTest&gt; contract() {
 *         return ContractTests.method(method);
 *     }
 *
 *     &#64;Test
 *     void itConvergesWithAFreeBoundary() {
 *         assertThatLevels(KnownProblem.contact().solveLevels(method, 3)).haveH1RateBetween(0.9, 1.1);
 *     }
 * }</pre>
 */
package org.obstaclefem.testkit;
