package org.obstaclefem.core.element;

import java.util.List;

record ListedElement(int degree, int perVertex, int perEdge, List<Polynomial> functions) implements FiniteElement {}
