package org.obstaclefem.validation.study;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.Quantity;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.mesh.MeshFiles;
import org.obstaclefem.problems.ProblemFile;

/** The problem of a study, with its first mesh: from a file, whose parameters can be swept, or from Java. */
public final class Subject {
    private final String name;
    private final Problem problem;
    private final Mesh mesh;
    private final Map<String, Quantity> quantities;
    private final @Nullable ProblemFile file;
    private final @Nullable String meshName;
    private final @Nullable Mesh given;

    private Subject(
            String name,
            Problem problem,
            Mesh mesh,
            Map<String, Quantity> quantities,
            @Nullable ProblemFile file,
            @Nullable String meshName,
            @Nullable Mesh given) {
        this.name = name;
        this.problem = problem;
        this.mesh = mesh;
        this.quantities = quantities;
        this.file = file;
        this.meshName = meshName;
        this.given = given;
    }

    public static Subject of(ProblemFile file) {
        return new Subject(file.name(), file.problem(), file.mesh(), file.quantities(), file, null, null);
    }

    /** On the mesh of a file, in place of the problem's own. */
    public static Subject of(ProblemFile file, Path meshFile) {
        Mesh given = MeshFiles.read(meshFile);
        return new Subject(
                file.name(), file.problem(), file.fit(given), file.quantities(), file, meshFile.toString(), given);
    }

    /** The name must tell it from other problems, since results cannot look into a function. */
    public static Subject of(String name, Problem problem, Mesh mesh) {
        return new Subject(name, problem, mesh, Map.of(), null, null, null);
    }

    /** With one more quantity to follow. */
    public Subject with(String quantityName, Quantity quantity) {
        Map<String, Quantity> more = new LinkedHashMap<>(quantities);
        more.put(quantityName, quantity);
        return new Subject(name, problem, mesh, more, file, meshName, given);
    }

    public Problem problem() {
        return problem;
    }

    public Mesh mesh() {
        return mesh;
    }

    Map<String, Quantity> quantities() {
        return quantities;
    }

    Set<String> parameterNames() {
        return file == null ? Set.of() : file.parameterNames();
    }

    Map<String, String> overrides() {
        return file == null ? Map.of() : file.overrides();
    }

    /** The problem with these swept values, without making its mesh. */
    Problem problemAt(Map<String, String> values) {
        return file == null || values.isEmpty() ? problem : file.with(values).problem();
    }

    Subject at(Map<String, String> values) {
        if (file == null || values.isEmpty()) {
            return this;
        }
        ProblemFile other = file.with(values);
        Map<String, Quantity> all = new LinkedHashMap<>(quantities);
        file.quantities()
                .forEach((key, own) -> all.replace(key, own, other.quantities().getOrDefault(key, own)));
        return new Subject(
                name, other.problem(), given == null ? other.mesh() : other.fit(given), all, other, meshName, given);
    }

    Setup setup(Options options) {
        Map<String, String> parameters = new TreeMap<>(overrides());
        Map<String, String> data = file == null || file.checksums().isEmpty() ? null : file.checksums();
        String text = file == null ? "# " + name + ", given in Java" : file.text();
        return new Setup(
                digest(text + parameters + options.describe() + (data == null ? "" : data)),
                name,
                file == null ? name : file.title(),
                text,
                parameters,
                meshName,
                options,
                data,
                file == null || file.labels().isEmpty() ? null : file.labels());
    }

    /** It tells studies apart and guards nothing, so it need not be cryptographic. */
    private String digest(String text) {
        CRC32C sum = new CRC32C();
        ByteBuffer corner = ByteBuffer.allocate(16);
        for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
            sum.update(corner.putDouble(0, mesh.x(mesh.start(side)))
                    .putDouble(8, mesh.y(mesh.start(side)))
                    .array());
        }
        for (int side : mesh.outlineSides()) {
            if (mesh.isSeam(side)) {
                sum.update(corner.putLong(0, side).putLong(8, mesh.twin(side)).array());
            }
        }
        long geometry = sum.getValue();
        sum.update((text + mesh.boundaries() + mesh.regionNames()).getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) sum.getValue()) + HexFormat.of().toHexDigits((int) geometry);
    }
}
