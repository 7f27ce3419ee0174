package org.obstaclefem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.obstaclefem.problems.ProblemFile;
import org.obstaclefem.validation.study.Plan;
import org.obstaclefem.validation.study.StepResult;

/** Against the values of an independent implementation. */
class ReferenceTest {
    private static final Path FOLDER = Path.of("src/test/resources/reference");

    static Stream<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (String problem : List.of("square", "bracket")) {
            // Each method has a line of its own.
            for (String line : Files.readAllLines(FOLDER.resolve(problem + ".json"))) {
                if (line.contains("dofs")) {
                    Map<String, Double> values = Pattern.compile("\"(\\w+)\": (-?[\\d.]+)")
                            .matcher(line)
                            .results()
                            .collect(Collectors.toMap(m -> m.group(1), m -> Double.valueOf(m.group(2))));
                    Stream.of("newton", "active-set")
                            .forEach(solver ->
                                    cases.add(Arguments.of(problem, line.split("\"", -1)[1], solver, values)));
                }
            }
        }
        assertThat(cases).hasSize(60);
        return cases.stream();
    }

    @ParameterizedTest(name = "{0} {1} {2}")
    @MethodSource("cases")
    void theValuesAgree(String problem, String method, String solver, Map<String, Double> expected) {
        StepResult step = Runs.run(
                        ProblemFile.load(FOLDER.resolve(problem + ".toml").toString()),
                        new Plan(method).solvers(solver))
                .last();
        // Nitsche's values depend on the quadrature rule.
        double percent = !method.startsWith("nitsche") ? 1e-6 : method.equals("nitsche-p1") ? 1 : 0.1;
        assertThat((double) step.dofs()).isEqualTo(expected.get("dofs"));
        assertThat(step.integralU()).isCloseTo(expected.get("integralU"), withinPercentage(percent));
        assertThat(step.energy()).isCloseTo(expected.get("energy"), withinPercentage(percent));
        assertThat(step.contactForce()).isCloseTo(expected.get("contactForce"), withinPercentage(percent));
        for (String part : method.startsWith("nitsche") ? List.<String>of() : List.of("residual", "jump")) {
            assertThat(step.estimateOf(part)).isCloseTo(expected.get(part), withinPercentage(1e-4));
        }
    }
}
