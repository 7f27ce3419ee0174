package org.obstaclefem.adaptivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Solution;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.core.notice.Notice;
import org.obstaclefem.mesh.Mesh;
import org.obstaclefem.stabilized.Stabilized;

class AdaptiveLoopTest {
    private static final Mesh SQUARE = Mesh.rectangle(0, 0, 1, 1, 1, 1);
    private static final Problem SAGGING =
            Problem.builder().load((x, y) -> -10).lower((x, y) -> -0.2).build();

    /** Its error is in time alone, and has no slope: u′ = −2u. */
    private static final Problem DECAYING = Problem.builder()
            .reaction(ScalarFunction.constant(2))
            .boundary(BoundaryCondition.flux(ScalarFunction.constant(0)))
            .time(new Timeline(1, 4, 1, ScalarFunction.constant(1)))
            .build();

    private final List<AdaptiveLoop.Step> steps = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private final AdaptiveLoop loop = new AdaptiveLoop(Stabilized.of(2, 0))
            .options(SolveOptions.defaults().withNotices(notices::add))
            .onStep(steps::add);

    private AdaptiveLoop.Step last() {
        return steps.get(steps.size() - 1);
    }

    @Test
    void itStopsAtTheFirstStepThatMeetsTheTolerance() {
        loop.tolerance(0.2).solve(SAGGING, SQUARE);

        assertThat(steps).filteredOn(step -> step.estimate().total() <= 0.2).containsExactly(last());
        assertThat(notices).isEmpty();
    }

    @Test
    void itStopsAtTheLimitOfUnknownsAndSaysThatTheToleranceWasNotReached() {
        loop.maxDofs(500).tolerance(1e-6).solve(SAGGING, SQUARE);

        assertThat(steps)
                .filteredOn(step -> step.solution().effort().dofs() >= 500)
                .containsExactly(last());
        assertThat(notices).singleElement().satisfies(notice -> {
            assertThat(notice.kind()).isEqualTo(Notice.Kind.TOLERANCE_NOT_REACHED);
            assertThat(notice.size()).hasValue(last().estimate().total());
        });
    }

    @Test
    void aJumpInTheBoundaryValuesDoesNotEndTheLoop() {
        Problem problem = Problem.builder()
                .boundary("top", BoundaryCondition.value((x, y) -> 1))
                .build();

        Solution solution = loop.maxDofs(20_000).solve(problem, SQUARE);

        assertThat(solution.at(0.5, 0.5).u()).isCloseTo(0.25, within(2e-3));
        assertThat(notices).extracting(Notice::kind).containsExactly(Notice.Kind.ROUNDING);
    }

    @Test
    void theRefinerMakesEachMesh() {
        loop.refiner((mesh, marked) -> mesh.refine(1)).maxDofs(80).solve(SAGGING, SQUARE);

        assertThat(steps)
                .extracting(step -> step.solution().mesh().triangleCount())
                .containsExactly(2, 8, 32);
    }

    @Test
    void partsThatWouldStallTheLoopAreRefused() {
        assertThatThrownBy(() -> loop.marker(Marker.dorfler(), 0)).hasMessageContaining("theta is 0");
        assertThatThrownBy(() -> loop.refiner((mesh, marked) -> mesh).solve(SAGGING, SQUARE))
                .hasMessageContaining("the refiner added no triangle");
        assertThatThrownBy(
                        () -> loop.marker((estimate, theta) -> new BitSet(), 1).solve(SAGGING, SQUARE))
                .hasMessageContaining("the marker chose no triangle");
        assertThatThrownBy(() -> loop.marker((estimate, theta) -> BitSet.valueOf(new long[] {8}), 1)
                        .solve(SAGGING, SQUARE))
                .hasMessageContaining("the marker chose triangle 3");
        assertThatThrownBy(() -> loop.estimator(solution -> new Estimate(new double[] {1}, Map.of()))
                        .solve(SAGGING, SQUARE))
                .hasMessageContaining("1 indicators for 2 triangles");
    }

    @Test
    void aFittedMeshEnclosesTheContactBetterThanItsSize() {
        Problem cap = Problem.builder().lower((x, y) -> 0.1 - (x * x + y * y)).build();

        Solution fitted = loop.fit(true).maxDofs(1500).solve(cap, Mesh.rectangle(-1, -1, 1, 1, 8, 8));

        assertThat(fitted.mesh().hasCurves()).isTrue();
        // The force on the cap is 4 everywhere.
        assertThat(fitted.integrals().contactForce())
                .isCloseTo(4 * fitted.integrals().contactArea(), withinPercentage(1));
        assertThatThrownBy(() -> loop.solve(DECAYING, SQUARE)).hasMessageContaining("moves in time");
    }

    @Test
    void aToleranceRefinesTheTimeStepsAndLeavesAGoodMeshAlone() {
        Timeline chosen = Timeline.toTolerance(1, 0.01, ScalarFunction.constant(1));
        for (Problem problem : List.of(DECAYING, DECAYING.withTimeline(chosen))) {
            Solution end = loop.tolerance(1e-4).solve(problem, SQUARE);

            assertThat(end.at(0.5, 0.5).u()).isCloseTo(Math.exp(-2), within(1e-4));
            assertThat(end.mesh()).isSameAs(SQUARE);
            assertThat(notices).isEmpty();
            assertThat(last().estimate().total())
                    .isCloseTo(last().estimate().parts().get("time"), withinPercentage(1));
        }
    }

    @Test
    void withoutAToleranceTheStepsStayAndTheMeshIsJudgedByTheWholeRun() {
        Estimator growing = new Estimator() {
            @Override
            public Estimate estimate(Solution solution) {
                double time = solution.problem().time().orElseThrow();
                double[] squares = new double[solution.mesh().triangleCount()];
                squares[0] = time;
                return new Estimate(squares, Map.of("part", Math.sqrt(time)));
            }

            @Override
            public Set<Term> terms() {
                return Term.all();
            }
        };
        List<Integer> numbers = new ArrayList<>();

        loop.estimator(growing)
                .maxDofs(10)
                .onTimeStep((step, solution) -> numbers.add(step))
                .solve(DECAYING, SQUARE);

        assertThat(numbers).containsExactly(1, 2, 3, 4, 1, 2, 3, 4);
        assertThat(notices).extracting(Notice::kind).containsExactly(Notice.Kind.TIME_ERROR);
        assertThat(last().estimate().spaceTotal()).isCloseTo(Math.sqrt(0.625), within(1e-12));
        assertThat(last().estimate().parts().get("part")).isCloseTo(Math.sqrt(0.625), within(1e-12));
    }
}
