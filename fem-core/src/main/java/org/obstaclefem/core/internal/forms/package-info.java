/**
 * What lies behind a cell, and linear and bilinear forms on its triangle. A form sees four parts of a function: its value, its derivatives by x and
 * y, and ∇·(κ∇·) of it. So 4 or 16 numbers at a point say all about the form, whatever the element's degree, and where
 * they are the same on a whole triangle, its matrix is a combination of integrals on the reference triangle.
 */
package org.obstaclefem.core.internal.forms;
