package org.obstaclefem.core.data;

import java.util.Set;
import org.obstaclefem.InputException;

/** What a problem may have beyond −∇·(κ∇u) − λ = f with a scalar κ, one load and obstacles in the domain. */
public enum Term {
    TENSOR("a tensor coefficient"),
    ADVECTION("advection"),
    REACTION("reaction"),
    ROBIN("a Robin boundary"),
    REGIONAL_DATA("a load or an obstacle for a region"),
    BOUNDARY_OBSTACLE("an obstacle on a boundary"),
    TIME("time");

    private final String words;

    Term(String words) {
        this.words = words;
    }

    public static Set<Term> all() {
        return Set.of(values());
    }

    /** Refuses the first needed term that a part, such as "the method 'x'", does not cover. */
    public static void require(String part, Set<Term> covered, Set<Term> needed) {
        for (Term term : values()) {
            if (needed.contains(term) && !covered.contains(term)) {
                throw new InputException(part + " does not cover " + term.words + ", which this problem has");
            }
        }
    }
}
