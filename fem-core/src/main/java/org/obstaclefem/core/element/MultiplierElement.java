package org.obstaclefem.core.element;

import java.util.List;

/** An element whose functions need not fit the places of their unknowns, since nothing is interpolated with it. */
record MultiplierElement(int degree, int perVertex, int perEdge, List<Polynomial> functions) implements FiniteElement {}
