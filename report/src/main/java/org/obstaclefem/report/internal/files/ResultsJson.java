package org.obstaclefem.report.internal.files;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.report.Results;
import org.obstaclefem.support.InputFiles;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.study.Options;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.Setup;
import org.obstaclefem.validation.study.StepResult;

/** Reads and writes results.json. */
public final class ResultsJson {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(SerializationFeature.INDENT_OUTPUT)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    private ResultsJson() {}

    /** Results, or any other record, as JSON with a final line end. */
    public static String write(Record value) {
        try {
            return JSON.writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Results read(Path file) {
        String text = InputFiles.text(InputFiles.bytes(file, "results file"));
        try {
            JsonNode tree = JSON.readTree(text);
            if (!(tree instanceof ObjectNode root)
                    || !root.path("format").canConvertToExactIntegral()
                    || !root.path("runs").isArray()) {
                throw new InputException(file + " is not a results file: expected JSON with the keys format and runs");
            }
            if (root.get("format").asInt() != Results.FORMAT) {
                throw new InputException(file + " has the format " + root.get("format")
                        + ", and this version reads the format " + Results.FORMAT + "; use a newer version");
            }
            refuseNulls(file, root);
            fillOptionalKeys(root, text);
            return JSON.treeToValue(root, Results.class);
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null || e.getLocation().getLineNr() < 1
                    ? ""
                    : ":" + e.getLocation().getLineNr();
            throw new InputException(
                    file + line + ": the results file is damaged: "
                            + Messages.printable(
                                    e.getOriginalMessage().replaceFirst("(?s) ?(\\(start marker|\\(index|\n).*", "")),
                    e);
        }
    }

    private static void refuseNulls(Path file, JsonNode node) {
        if (node.isNull()) {
            throw new InputException(file + ": the results file is damaged: it holds a null");
        }
        node.forEach(child -> refuseNulls(file, child));
    }

    /** A file from another program may have the numbers alone. */
    private static void fillOptionalKeys(ObjectNode root, String text) {
        String problem = root.path("problem").asText();
        fill(root, Map.of("title", problem, "version", "unknown", "command", "", "studies", List.of()), "shards");
        if (root.path("shards").isEmpty()) {
            root.putNull("shards");
        }
        for (JsonNode study : root.path("studies")) {
            fill(study, Map.of(), optional(Setup.class));
            fill(study.path("options"), Map.of(), optional(Options.class));
            study.path("options").path("sweeps").forEach(sweep -> fill(sweep, Map.of(), optional(Options.Sweep.class)));
        }
        for (JsonNode run : root.path("runs")) {
            fill(
                    run,
                    Map.of(
                            "problem",
                            problem,
                            "study",
                            Integer.toHexString(text.hashCode()),
                            "status",
                            Run.FINISHED,
                            "warnings",
                            List.of()),
                    optional(Run.class));
            run.path("steps").forEach(step -> fill(step, Map.of(), optional(StepResult.class)));
        }
    }

    private static String[] optional(Class<? extends Record> type) {
        return Arrays.stream(type.getRecordComponents())
                .filter(c -> c.getAnnotatedType().isAnnotationPresent(Nullable.class))
                .map(c -> c.getName())
                .toArray(String[]::new);
    }

    private static void fill(JsonNode node, Map<String, ?> defaults, String... absent) {
        if (node instanceof ObjectNode object) {
            defaults.forEach((key, value) -> object.putIfAbsent(key, JSON.valueToTree(value)));
            Arrays.stream(absent).forEach(key -> object.putIfAbsent(key, object.nullNode()));
        }
    }
}
