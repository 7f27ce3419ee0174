package org.obstaclefem.core.notice;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A reason to doubt a result. Programs branch on the kind, and the message is for people.
 *
 * @param subject the datum that it is about, as messages name it; empty if there is none
 * @param size how large the effect is, which ranks notices of one kind; the kind says what it measures
 */
public record Notice(
        Kind kind, String message, String subject, Optional<Place> place, OptionalDouble time, OptionalDouble size) {
    /** A point of the domain. */
    public record Place(double x, double y) {}

    /** What was found. Later releases may add kinds. */
    public enum Kind {
        /** The mesh misses a feature of the data. The size is how far that would move u. */
        MISSED_FEATURE,
        /** The time steps miss a feature of the data. The size is how far that would move u. */
        MISSED_PULSE,
        /** An obstacle stands only on a line or a point, where it cannot hold the membrane. */
        OBSTACLE_WITHOUT_WIDTH,
        /** The solution passes an obstacle. The size is the depth. */
        PENETRATION,
        /** The solution passes an obstacle at a probe. The size is the depth. */
        PROBE_PENETRATION,
        /** Advection dominates, and the method has no upwinding. The size is the Péclet number. */
        ADVECTION,
        /** A stabilization parameter is beyond its limit. */
        INSTABILITY,
        /** Double precision limits the result. */
        ROUNDING,
        /** Another linear solver took over from the one that was asked for. */
        LINEAR_SOLVER,
        /** The error of the time steps is large. The size is that error. */
        TIME_ERROR,
        /** The run ended above its tolerance. The size is the last estimate. */
        TOLERANCE_NOT_REACHED,
        /** An option has no effect on this method. */
        IGNORED_OPTION,
        /** The mesh cannot tell where the free boundary is, or how many pieces it has. */
        FREE_BOUNDARY,
        /** The mesh could not be fitted to a piece of the free boundary. */
        FIT,
        /** The error bound rests on an assumption that was not proved for this run. */
        BOUND_NOT_GUARANTEED,
        /** The reference solution is not accurate enough for some errors. */
        REFERENCE,
        /** Anything else, such as a plug-in's plain warning. */
        OTHER;

        /** The name in results.json, such as {@code missed-feature}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static Notice of(Kind kind, String message) {
        return new Notice(kind, message, "", Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty());
    }

    public Notice at(double x, double y) {
        return new Notice(kind, message, subject, Optional.of(new Place(x, y)), time, size);
    }

    public Notice atTime(double t) {
        return new Notice(kind, message, subject, place, OptionalDouble.of(t), size);
    }

    public Notice withSize(double value) {
        return new Notice(kind, message, subject, place, time, OptionalDouble.of(value));
    }

    public Notice about(String datum) {
        return new Notice(kind, message, datum, place, time, size);
    }

    /**
     * The largest notice of each kind and subject, in the order in which those first came. Notices without a size cannot
     * be ranked, so only their exact repeats are dropped.
     */
    public static List<Notice> largest(Collection<Notice> notices) {
        Map<Map.Entry<Kind, String>, Notice> kept = new LinkedHashMap<>();
        for (Notice notice : notices) {
            kept.merge(
                    Map.entry(notice.kind, notice.size.isPresent() ? notice.subject : notice.message),
                    notice,
                    (first, later) -> later.size.orElse(0) > first.size.orElse(0) ? later : first);
        }
        return List.copyOf(kept.values());
    }
}
