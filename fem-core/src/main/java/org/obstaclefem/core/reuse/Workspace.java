package org.obstaclefem.core.reuse;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps what similar solves have in common, such as a matrix's pattern and its factors. A loop over time steps or over
 * Newton steps makes one and hands it to each solve:
 *
 * <pre>
 *   SolveOptions shared = options.withWorkspace(new Workspace());
 *   for (Problem step : steps) {
 *       solution = method.solve(step, mesh, shared.startingFrom(solution));
 *   }</pre>
 *
 * <p>A method keeps one part for each class of its own, and must check that the part still fits the mesh and the
 * problem. A workspace serves one solve at a time, and its memory is freed with it.
 */
public final class Workspace {
    private final Map<Class<?>, Object> parts = new HashMap<>();

    /** The part of this class, if one is kept. */
    public <T> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(type.cast(parts.get(type)));
    }

    /** Keeps this part in the place of the earlier one of its class, and returns it. */
    public <T> T keep(Class<T> type, T part) {
        parts.put(type, part);
        return part;
    }
}
