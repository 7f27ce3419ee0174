package org.obstaclefem.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

@AnalyzeClasses(packages = "org.obstaclefem", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    private static final List<String> FAMILIES = List.of("mixed", "stabilized", "nitsche", "proximal");
    private static final List<List<String>> ROWS = List.of(
            List.of("support"),
            List.of("mesh"),
            List.of("core"),
            FAMILIES,
            List.of("adaptivity"),
            List.of("problems"),
            List.of("validation"),
            List.of("report"),
            List.of("cli"));

    private static String[] packages(Stream<String> modules) {
        return modules.map(name -> "org.obstaclefem." + name + "..").toArray(String[]::new);
    }

    @ArchTest
    void aModuleDependsOnlyOnRowsAboveItsOwnAndNoneKnowsAFamily(JavaClasses classes) {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String module : ROWS.get(row)) {
                Stream<String> forbidden = Stream.concat(
                                FAMILIES.stream(), ROWS.stream().skip(row).flatMap(List::stream))
                        .filter(other -> !other.equals(module));
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(Stream.of(module)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(forbidden))
                        .check(classes);
            }
        }
    }

    @ArchTest
    void noModuleUsesAnothersInternals(JavaClasses classes) {
        ROWS.stream()
                .flatMap(List::stream)
                .forEach(module -> noClasses()
                        .that()
                        .resideOutsideOfPackage("org.obstaclefem." + module + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage("org.obstaclefem." + module + ".internal..")
                        .check(classes));
    }

    /** A module's own package is its facade, which its inner packages both serve and use. */
    @ArchTest
    void belowAModulesOwnPackageDependenciesRunOneWay(JavaClasses classes) {
        SlicesRuleDefinition.slices()
                .matching("org.obstaclefem.(*).(**)")
                .should()
                .beFreeOfCycles()
                .check(classes);
    }

    @ArchTest
    void noPackageIsAHeap(JavaClasses classes) {
        Map<String, Long> sizes = classes.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(type -> type.getPackageName(), Collectors.counting()));
        // The released classes of core must stay where they are.
        assertThat(sizes)
                .allSatisfy((name, size) ->
                        assertThat(size).as(name).isLessThanOrEqualTo(name.equals("org.obstaclefem.core") ? 28 : 18));
    }

    @ArchTest
    static final ArchRule GUICE_STAYS_IN_THE_WIRING = noClasses()
            .that()
            .resideOutsideOfPackage("..core.plugin")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("com.google.inject..");

    @ArchTest
    static final ArchRule ONLY_THE_COMMAND_LINE_PRINTS =
            noClasses().that().resideOutsideOfPackage("..cli").should(GeneralCodingRules.ACCESS_STANDARD_STREAMS);
}
