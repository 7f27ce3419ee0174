package org.obstaclefem.validation.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.obstaclefem.core.notice.Notice;

/** Gathers the notices of one run. What only an earlier mesh missed is no news, so such notices wait for the run's end. */
final class RunNotices {
    private static final Set<Notice.Kind> OF_ONE_MESH =
            Set.of(Notice.Kind.TIME_ERROR, Notice.Kind.MISSED_PULSE, Notice.Kind.TOLERANCE_NOT_REACHED);

    private final Consumer<Notice> listener;
    private final Map<String, Notice> told = new LinkedHashMap<>();
    private List<Notice> heard = List.of();
    private List<Notice> ofLastMesh = List.of();

    RunNotices(Consumer<Notice> listener) {
        this.listener = listener;
    }

    /** From a solve. Each time step may say the same, so only the largest of each kind is kept. */
    void hear(Notice notice) {
        heard = Notice.largest(Stream.concat(heard.stream(), Stream.of(notice)).toList());
    }

    /** A mesh is done, and the checks of its solution have found these. */
    void endMesh(List<Notice> found) {
        heard.stream().filter(notice -> !OF_ONE_MESH.contains(notice.kind())).forEach(this::tell);
        ofLastMesh = Stream.concat(found.stream(), heard.stream()).toList();
        heard = List.of();
    }

    boolean lastMeshHas(Notice.Kind kind) {
        return ofLastMesh.stream().anyMatch(notice -> notice.kind() == kind);
    }

    void endRun() {
        Stream.concat(ofLastMesh.stream(), heard.stream()).forEach(this::tell);
    }

    void tell(Notice notice) {
        if (told.putIfAbsent(notice.message(), notice) == null) {
            listener.accept(notice);
        }
    }

    List<Notice> told() {
        return List.copyOf(told.values());
    }
}
