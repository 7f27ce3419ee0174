package org.obstaclefem.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.obstaclefem.InputException;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.report.Results;
import org.obstaclefem.report.Vtu;
import org.obstaclefem.report.internal.files.OutputFolder;
import org.obstaclefem.report.internal.files.ResultsJson;
import org.obstaclefem.report.internal.page.Report;
import org.obstaclefem.report.internal.text.Table;
import org.obstaclefem.stabilized.Stabilized;
import org.obstaclefem.validation.study.Run;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ReportTest {
    @TempDir
    Path folder;

    private void write(Results results) {
        try (OutputFolder out = new OutputFolder(folder, notice -> {})) {
            Report.write(out, results);
        }
    }

    private static Document xml(String text) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(text)));
    }

    @Test
    void aHostileTitleStaysText() throws Exception {
        write(Fixtures.study("=1+1 <script>\"%_&\\x", "stabilized-p1-p0"));
        assertThat(Files.readString(folder.resolve("report.html")))
                .doesNotContain("<script", "src=\"http")
                .contains("=1+1 &lt;script&gt;&quot;%_&amp;");
        assertThat(Files.readString(folder.resolve("results.csv"))).contains("\n\"'=1+1 <script>\"\"%_&\\x\",quartic,");
        assertThat(Files.readString(folder.resolve("tables/quartic-summary.tex")))
                .contains("\\textless{}script\\textgreater{}\"\\%\\_\\&\\textbackslash{}x", "\\cdot 10^{-1}$");
        assertThat(new Table("λ ≥ 0, Ω, ő, 膜", List.of("a"), List.of()).latex())
                .contains("$\\lambda$ $\\geq$ 0, $\\Omega$, o, (U+819C)");
        assertThat(xml(Files.readString(folder.resolve("plots/quartic-h1-a.svg")))
                        .getDocumentElement()
                        .getTextContent())
                .contains("stabilized-p1-p0, slope ", "reference slope 1");
    }

    @Test
    void resultsSurviveARoundTripToTheLastDigit() {
        Results results = Fixtures.study("t", "stabilized-p1-p0", "stabilized-p2-p0:alpha=1");
        write(results);
        assertThat(results.runs()).extracting(Run::status).containsExactly(Run.FINISHED, Run.FAILED);
        assertThat(ResultsJson.read(folder.resolve("results.json"))).isEqualTo(results);
    }

    /** These files stand for what users have saved. They must keep opening, so they are never edited. */
    @Test
    void filesOfFormatOneOpenWhole() throws IOException {
        Path saved = Path.of("src/test/resources/format-1/results.json");
        assertThat(ResultsJson.write(ResultsJson.read(saved))).isEqualToNormalizingNewlines(Files.readString(saved));
        Results bare = ResultsJson.read(Path.of("src/test/resources/format-1/numbers-only.json"));
        assertThat(bare.runs().get(0).last().errorOf("h1")).isEqualTo(0.25);
        write(bare);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("2.500e-01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format" : 1    | "format" : 2   | use a newer version
            "dofs"          | "other"        | 'dofs'
            "problem"       | "a" : null, "b" | damaged
            "runs"          | "ruins"        | is not a results file
            "seconds" : {   | "seconds" : [  | damaged
            """)
    void damagedResultsAreRefused(String old, String replacement, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.json"),
                Files.readString(Path.of("src/test/resources/format-1/results.json"))
                        .replace(old, replacement));
        assertThatThrownBy(() -> ResultsJson.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void earlierResultsAreSetAsideAndAFailedWriteChangesNothing() throws IOException {
        for (String content : List.of("first", "second", "second", "third")) {
            try (OutputFolder out = new OutputFolder(folder, notice -> {})) {
                out.text("a/b.txt", content);
            }
        }
        try (OutputFolder out = new OutputFolder(folder, notice -> {})) {
            assertThatThrownBy(() -> out.write("a/b.txt", stream -> {
                        throw new IOException("disk full");
                    }))
                    .hasMessageContaining("disk full");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)).hasSize(3);
        }
        assertThat(folder.resolve("previous/1/a/b.txt")).hasContent("first");
        assertThat(folder.resolve("previous/2/a/b.txt")).hasContent("second");
        assertThat(folder.resolve("a/b.txt")).hasContent("third");
    }

    @Test
    void theVtuFileHoldsTheFieldsAtTheirFullDegree() throws Exception {
        Problem cubic = Problem.builder()
                .load((x, y) -> -6 * x)
                .lower((x, y) -> -1)
                .boundary(BoundaryCondition.value((x, y) -> x * x * x))
                .build();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Vtu.write(Stabilized.of(3, 1).solve(cubic, Mesh.rectangle(0, 0, 1, 1, 40, 40)), Optional.empty(), bytes);
        NodeList arrays = xml(bytes.toString(StandardCharsets.UTF_8)).getElementsByTagName("DataArray");
        Map<String, ByteBuffer> data = new HashMap<>();
        for (int i = 0; i < arrays.getLength(); i++) {
            data.put(
                    arrays.item(i).getAttributes().getNamedItem("Name").getNodeValue(),
                    ByteBuffer.wrap(Base64.getDecoder().decode(arrays.item(i).getTextContent()))
                            .order(ByteOrder.LITTLE_ENDIAN));
        }
        assertThat(data).containsKeys("u", "obstacle", "gap", "lambda", "contact");
        assertThat(data.get("gap").getLong())
                .isEqualTo(data.get("gap").remaining())
                .isEqualTo(8 * 10 * 3200);
        for (int point = 0; point < 10 * 3200; point++) {
            assertThat(data.get("gap").getDouble())
                    .isCloseTo(1 + Math.pow(data.get("Points").getDouble(8 + 24 * point), 3), within(1e-9));
        }
    }
}
