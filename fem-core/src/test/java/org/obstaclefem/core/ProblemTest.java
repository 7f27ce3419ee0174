package org.obstaclefem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.data.StubLaw;
import org.obstaclefem.core.data.Term;
import org.obstaclefem.core.data.TimeFunction;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.mesh.Mesh;

class ProblemTest {
    private static final Mesh SQUARE = Mesh.rectangle(0, 0, 1, 1, 2, 2);
    private static final ScalarFunction ZERO = ScalarFunction.constant(0);
    private static final ScalarFunction ONE = ScalarFunction.constant(1);
    private static final ScalarFunction CLOCK = TimeFunction.of((x, y, t) -> 1 + t);
    private static final Timeline TIMES = new Timeline(1, 4, 1, ZERO);

    private static Set<Term> terms(UnaryOperator<Problem.Builder> data) {
        return data.apply(Problem.builder()).build().terms();
    }

    @Test
    void eachDatumBringsItsTermUnlessItIsZero() {
        assertThat(terms(b -> b.load(ONE)
                        .lower(ZERO)
                        .velocity(ZERO, ZERO)
                        .flow(ZERO, ZERO)
                        .reaction(ZERO)))
                .isEmpty();
        assertThat(terms(b -> b.coefficient(ONE, ZERO, ZERO, ONE))).containsExactly(Term.TENSOR);
        assertThat(terms(b -> b.velocity("a", ZERO, ONE))).containsExactly(Term.ADVECTION);
        assertThat(terms(b -> b.flow("a", (x, y) -> x, ZERO))).containsExactly(Term.FLOW);
        assertThat(terms(b -> b.reaction("a", ONE).upper("a", ONE))).containsExactly(Term.REACTION, Term.REGIONAL_DATA);
        assertThat(terms(b -> b.boundary(
                        BoundaryCondition.flux(ZERO).withTransfer(ONE).withUpper(ONE))))
                .containsExactly(Term.ROBIN, Term.BOUNDARY_OBSTACLE);
        assertThat(terms(b -> b.time(TIMES))).containsExactly(Term.REACTION, Term.TIME);
        assertThat(Problem.builder().build().terms(SQUARE.withPeriodic("left", "right")))
                .containsExactly(Term.PERIODIC);
    }

    @Test
    void aLawBringsTheTermsOfItsLinearization() {
        ScalarFunction inU = StubLaw.U;
        Problem film = Problem.builder().coefficient(StubLaw.SLOPE).build();
        assertThat(film.terms()).containsExactly(Term.TENSOR, Term.FLOW, Term.NONLINEAR_COEFFICIENT);
        assertThat(film.hasEnergy()).isTrue();
        assertThat(film.hasPiecewiseConstantCoefficient()).isFalse();
        assertThatThrownBy(film::requireLinearAndStationary).hasMessageContaining("Newton");
        assertThat(Problem.builder().coefficient(inU).build().hasEnergy()).isFalse();
        assertThat(terms(b -> b.load(inU))).containsExactly(Term.REACTION, Term.NONLINEAR_LOAD);
        assertThat(terms(b -> b.boundary(BoundaryCondition.flux(inU))))
                .containsExactly(Term.ROBIN, Term.NONLINEAR_LOAD);
    }

    @Test
    void aPartThatCoveredAllReleasedTermsIsRefusedTheLaterOnes() {
        assertThat(Term.all()).hasSize(7);
        Set<Term> needed = terms(b -> b.coefficient(StubLaw.SLOPE));
        assertThatThrownBy(() -> Term.require("it", Term.all(), needed))
                .hasMessage("it does not cover a coefficient that depends on u or its slope, which this problem has");
    }

    @Test
    void namedBoundariesComeFirstAndTheRestGetsTheGeneralCondition() {
        Map<Integer, BoundaryCondition> conditions = Problem.builder()
                .boundary(BoundaryCondition.flux(ONE))
                .boundary("top", BoundaryCondition.value(ONE))
                .build()
                .conditions(SQUARE);
        assertThat(conditions.values().stream().map(BoundaryCondition::isFlux))
                .containsExactly(false, false, true, true, true, true, true, true);
        assertThat(conditions.keySet()).contains(SQUARE.sides("top")[0]);
    }

    @Test
    void contradictoryConditionsAreRefusedWithTheEdge() {
        BoundaryCondition flux = BoundaryCondition.flux(ONE);
        Mesh mesh = SQUARE.withBoundary("lid", (x, y) -> y == 1);
        assertThatThrownBy(() -> Problem.builder()
                        .boundary("top", flux)
                        .boundary("lid", flux)
                        .build()
                        .conditions(mesh))
                .hasMessageContainingAll("the edge from", "two conditions", "'top' and 'lid'");
        assertThatThrownBy(() -> Problem.builder()
                        .boundary("left", flux)
                        .build()
                        .conditions(SQUARE.withPeriodic("left", "right")))
                .hasMessageContaining("'left' is periodic");
        assertThatThrownBy(() -> BoundaryCondition.value(ONE).withLower(ZERO))
                .hasMessageContaining("cannot have an obstacle");
    }

    @Test
    void aWallWithANegativeTransferTakesTheObstacleOfTheDomain() {
        Problem problem = Problem.builder()
                .upper(ONE)
                .boundary(BoundaryCondition.flux(ZERO).withTransfer(ONE))
                .boundary("right", BoundaryCondition.flux(ZERO).withTransfer(ScalarFunction.constant(-1)))
                .build();
        Map<Integer, BoundaryCondition> conditions = problem.conditions(SQUARE);
        assertThat(conditions.keySet().stream()
                        .filter(side -> conditions.get(side).hasObstacle()))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.of(SQUARE.sides("right")).boxed().toList());
        assertThat(problem.terms()).contains(Term.BOUNDARY_OBSTACLE);
    }

    @Test
    void aTimeStepFreezesEveryDatumAndKnowsItsProblem() {
        Problem whole = Problem.builder()
                .load(CLOCK)
                .exact(CLOCK)
                .exactContact(CLOCK)
                .boundary("top", BoundaryCondition.flux(CLOCK).withLower(CLOCK))
                .time(TIMES)
                .build();
        Problem step = whole.timeStep(0.5, 4, Field.zero());
        assertThat(Stream.of(
                                step.load(),
                                step.exact().orElseThrow(),
                                step.exactContact().orElseThrow(),
                                step.conditions(SQUARE)
                                        .get(SQUARE.sides("top")[0])
                                        .obstacle(1)
                                        .orElseThrow())
                        .map(f -> f.at(0, 0)))
                .containsOnly(1.5);
        assertThat(step.whole()).isSameAs(whole);
        assertThat(step.time()).hasValue(0.5);
        assertThat(step.isBoundToMesh()).isTrue();
        assertThat(whole.atTime(2).terms()).doesNotContain(Term.TIME);
        assertThat(whole.withTimeSteps(9).timeline().orElseThrow().steps()).isEqualTo(9);
        assertThatThrownBy(whole::requireLinearAndStationary).hasMessageContaining("TimeStepping");
        assertThatThrownBy(() -> Problem.builder().load(CLOCK).build()).hasMessageContaining("the load depends on t");
    }

    @Test
    void stepsShareAMatrixOnlyIfNothingInItChanges() {
        Problem loaded = Problem.builder().load(CLOCK).time(TIMES).build();
        Problem ageing = Problem.builder().capacity(CLOCK).time(TIMES).build();
        Field none = Field.zero();
        assertThat(loaded.timeStep(1, 4, none).hasOperatorOf(loaded.timeStep(2, 4, none)))
                .isTrue();
        assertThat(loaded.timeStep(1, 4, none).hasOperatorOf(loaded.timeStep(2, 5, none)))
                .isFalse();
        assertThat(ageing.timeStep(1, 4, none).hasOperatorOf(ageing.timeStep(2, 4, none)))
                .isFalse();
        assertThat(ageing.timeStep(1, 4, none).hasOperatorOf(loaded.timeStep(1, 4, none)))
                .isFalse();
    }
}
