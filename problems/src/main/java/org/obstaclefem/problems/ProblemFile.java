package org.obstaclefem.problems;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.support.InputFiles;
import org.obstaclefem.support.Messages;

/** A problem and its mesh, from a TOML file or built in. */
public final class ProblemFile {
    private static final List<String> BUILT_IN = List.of(
            "ball",
            "bearing",
            "dam",
            "degenerate",
            "disk",
            "disk-conforming",
            "lshape",
            "quartic",
            "spiral",
            "torsion");

    private final String name;
    private final String text;
    private final Entry root;
    private final Parameters parameters;
    private final String title;
    private final List<String> warnings = new ArrayList<>();
    private final Problem problem;
    private final Optional<Supplier<Mesh>> mesh;
    /** What the file asks of any mesh: the names that it must have, and the circles that it follows. */
    private final List<UnaryOperator<Mesh>> demands = new ArrayList<>();

    private ProblemFile(String name, String file, String text, Path folder, Map<String, String> overrides) {
        this.name = name;
        this.text = text;
        root = Entry.parse(file, text)
                .only("title", "parameters", "mesh", "equation", "obstacle", "boundary", "region", "exact");
        title = root.get("title").map(Entry::string).orElse(name);
        parameters = new Parameters(entries("parameters"), overrides);
        mesh = root.get("mesh").flatMap(table -> MeshTable.read(table, parameters, folder));
        Problem.Builder builder = Problem.builder();
        root.get("mesh").flatMap(table -> table.get("curved")).ifPresent(entry -> builder.curved(entry.flag()));
        root.get("equation").map(table -> table.only("load", "coefficient")).ifPresent(table -> {
            formula(table, "load").ifPresent(builder::load);
            formula(table, "coefficient").ifPresent(builder::coefficient);
        });
        root.get("obstacle").map(table -> table.only("lower", "upper")).ifPresent(table -> {
            formula(table, "lower").ifPresent(builder::lower);
            formula(table, "upper").ifPresent(builder::upper);
        });
        root.get("exact").flatMap(table -> formula(table.only("u"), "u")).ifPresent(builder::exact);
        root.get("boundary").flatMap(this::condition).ifPresent(builder::boundary);
        entries("boundary").forEach((key, entry) -> boundary(key, entry, builder));
        entries("region").forEach((region, table) -> region(region, table, builder));
        problem = builder.build();
    }

    /** The problem file at this path or, if there is none, the built-in problem of this name. */
    public static ProblemFile load(String pathOrName) {
        return load(pathOrName, Map.of());
    }

    /** The same, with entries of [parameters] replaced by the given formulas. */
    public static ProblemFile load(String pathOrName, Map<String, String> overrides) {
        Path path = Path.of(pathOrName);
        if (!Files.isRegularFile(path) && BUILT_IN.contains(pathOrName)) {
            return builtIn(pathOrName, overrides);
        }
        if (!Files.exists(path) && pathOrName.matches("[\\w-]+")) {
            throw new InputException("no such file, and " + Messages.unknown("problem", pathOrName, BUILT_IN));
        }
        byte[] bytes = InputFiles.bytes(path, "problem file");
        ProblemFile file = new ProblemFile(
                String.valueOf(path.getFileName()).replaceFirst("\\.toml$", ""),
                pathOrName,
                InputFiles.text(bytes),
                path.resolveSibling(""),
                overrides);
        if (InputFiles.isGuessed(bytes)) {
            file.warnings.add(pathOrName
                    + " is not UTF-8 and was read as Windows-1252; if its letters come out wrong, save it as UTF-8");
        }
        return file;
    }

    /** A built-in problem, whatever files there are. */
    public static ProblemFile builtIn(String name, Map<String, String> overrides) {
        if (!BUILT_IN.contains(name)) {
            throw new InputException(Messages.unknown("problem", name, BUILT_IN));
        }
        try (InputStream in = Objects.requireNonNull(ProblemFile.class.getResourceAsStream(name + ".toml"))) {
            return new ProblemFile(name, name, InputFiles.text(in.readAllBytes()), Path.of(""), overrides);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> builtInNames() {
        return BUILT_IN;
    }

    /** The file's name without its ending. */
    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    public String text() {
        return text;
    }

    /** What had to be guessed while reading. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Problem problem() {
        return problem;
    }

    /** Reads or generates the file's mesh. */
    public Mesh mesh() {
        return fit(mesh.orElseThrow(
                        () -> root.complaint(
                                "the problem has no mesh; expected [mesh] with file, rectangle or outline, or the option --mesh"))
                .get());
    }

    /** Prepares another mesh for this problem: checks the names that the file uses, and declares its circles. */
    public Mesh fit(Mesh other) {
        Mesh fitted = other;
        for (UnaryOperator<Mesh> demand : demands) {
            fitted = demand.apply(fitted);
        }
        return fitted;
    }

    private Map<String, Entry> entries(String table) {
        return root.get(table).map(Entry::entries).orElse(Map.of());
    }

    private Optional<Formula> formula(Entry table, String key) {
        return table.get(key)
                .filter(entry -> !entry.isTable() || !table.path().equals("boundary"))
                .map(parameters::formula);
    }

    private Optional<BoundaryCondition> condition(Entry table) {
        Optional<BoundaryCondition> value = formula(table, "value").map(BoundaryCondition::value);
        Optional<BoundaryCondition> flux = formula(table, "flux").map(BoundaryCondition::flux);
        if (value.isPresent() && flux.isPresent()) {
            throw table.complaint("[" + table.path() + "] has two conditions, a value and a flux; keep one");
        }
        return value.or(() -> flux);
    }

    private void boundary(String key, Entry entry, Problem.Builder builder) {
        if (!entry.isTable()) {
            entry.requireAmong(key, "value", "flux");
            return;
        }
        if (entry.only("value", "flux", "circle").entries().isEmpty()) {
            throw entry.complaint("[" + entry.path() + "] is empty; expected value, flux or circle");
        }
        condition(entry).ifPresent(condition -> builder.boundary(key, condition));
        Optional<Curve.Circle> circle = entry.get("circle").map(parameters::circle);
        demands.add(m -> entry.within(() -> {
            m.sides(key);
            return circle.map(c -> m.withCircle(key, c)).orElse(m);
        }));
    }

    private void region(String region, Entry table, Problem.Builder builder) {
        builder.coefficient(
                region,
                formula(table.only("coefficient"), "coefficient")
                        .orElseThrow(() -> table.complaint("[" + table.path() + "] lacks the key 'coefficient'")));
        demands.add(m -> table.within(() -> {
            m.region(region);
            return m;
        }));
    }
}
