package org.obstaclefem.report.internal.paper;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.obstaclefem.report.internal.text.Measure;
import org.obstaclefem.report.internal.text.Table;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.study.Rates;
import org.obstaclefem.validation.study.Run;

/** The paper's claims, each beside the value measured in this run and the range in which it counts as holding. */
public final class Claims {
    private final Experiment experiment;
    private final List<List<Table.Item>> rows = new ArrayList<>();

    private Claims(Experiment experiment) {
        this.experiment = experiment;
    }

    public static Table of(Experiment experiment) {
        Claims claims = new Claims(experiment);
        claims.uniform();
        claims.adaptive();
        claims.parameters();
        return new Table(
                "The paper's claims against this run",
                List.of("claim", "measured", "holds if", "verdict"),
                claims.rows);
    }

    private void uniform() {
        List<String> linear = List.of("mixed-p1", Experiment.P1);
        List<String> quadratic = List.of("mixed-p2", Experiment.P2);
        within(
                "k = 1: u converges at the rate 1 in h, on both mesh families",
                0.9,
                1.1,
                rates(Experiment.FAMILIES, linear, Measure.H1));
        within(
                "k = 1: lambda converges at least as fast as u",
                1,
                Double.POSITIVE_INFINITY,
                rates(Experiment.FAMILIES, linear, Measure.MULTIPLIER));
        within(
                "k = 2, arbitrary meshes: the regularity of u limits its rate to about 1.5",
                1.25,
                1.75,
                rates(List.of(Experiment.ARBITRARY), quadratic, Measure.H1));
        within(
                "k = 2, conforming meshes: u converges at the rate 2",
                1.9,
                2.1,
                rates(List.of(Experiment.CONFORMING), quadratic, Measure.H1));
        within(
                "k = 2, conforming meshes: lambda converges faster than the rate 1.5",
                1.5,
                Double.POSITIVE_INFINITY,
                rates(List.of(Experiment.CONFORMING), quadratic, Measure.MULTIPLIER));
        within(
                "mixed and stabilized are about equally accurate (ratio of H1 errors, finest meshes)",
                0.5,
                2,
                Experiment.FAMILIES.stream()
                        .flatMapToDouble(family -> IntStream.range(0, 2)
                                .mapToDouble(i -> Measure.H1.of(experiment
                                                .uniform(family, Experiment.IN_PAPER.get(2 * i))
                                                .last())
                                        / Measure.H1.of(experiment
                                                .uniform(family, Experiment.IN_PAPER.get(2 * i + 1))
                                                .last()))));
    }

    private void adaptive() {
        Run run = experiment.adaptive(Experiment.P2);
        within(
                "adaptive P2-P0 regains the optimal slope -1 in N, for u and lambda",
                Double.NEGATIVE_INFINITY,
                -0.95,
                DoubleStream.of(Rates.fitted(run, Measure.H1::of), Rates.fitted(run, Measure.MULTIPLIER::of)));
        within(
                "the estimator is reliable and efficient (its ratio to the sum of both errors)",
                0.4,
                2.5,
                run.steps().stream()
                        .mapToDouble(step ->
                                Measure.ESTIMATE.of(step) / (Measure.H1.of(step) + Measure.MULTIPLIER.of(step))));
        within(
                "the indicator is large where the error is (cosine between the two)",
                0.8,
                1,
                experiment.adapted.stream()
                        .mapToDouble(step -> IntStream.range(0, step.error().size())
                                        .mapToDouble(t -> step.error().indicator(t)
                                                * step.indicator().indicator(t))
                                        .sum()
                                / (step.error().total() * step.indicator().total())));
    }

    private void parameters() {
        within(
                "the contact radius is about 0.829 (from the contact area, adaptive P2-P0)",
                0.824,
                0.834,
                DoubleStream.of(
                        Math.sqrt(experiment.adaptive(Experiment.P2).last().contactArea() / Math.PI)));
        solves("P1-P0 works with alpha = 0.01", experiment.swept(Experiment.P1, 0.01));
        solves("P2-P0 works with alpha = 0.1 (h the longest edge)", experiment.swept(Experiment.P2, 0.1));
    }

    private DoubleStream rates(List<String> families, List<String> methods, Measure quantity) {
        return families.stream()
                .flatMapToDouble(family -> methods.stream()
                        .mapToDouble(method -> Rates.fitted(experiment.uniform(family, method), quantity::of)));
    }

    private void within(String claim, double low, double high, DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        String measured = DoubleStream.of(range.getMin(), range.getMax())
                .mapToObj(value -> Messages.number(value, 3))
                .distinct()
                .collect(Collectors.joining(" to "));
        String bounds = Double.isInfinite(high)
                ? "at least " + Messages.number(low)
                : Double.isInfinite(low)
                        ? "at most " + Messages.number(high)
                        : Messages.number(low) + " to " + Messages.number(high);
        add(claim, measured, bounds, range.getCount() > 0 && range.getMin() >= low && range.getMax() <= high);
    }

    private void solves(String claim, Run run) {
        add(
                claim,
                run.hasFinished()
                        ? "H1 error " + Messages.number(Measure.H1.of(run.last()), 3)
                        : String.valueOf(run.failure()).replaceFirst(",.*", ""),
                "it solves",
                run.hasFinished());
    }

    private void add(String claim, String measured, String bounds, boolean holds) {
        rows.add(Stream.of(claim, measured, bounds, holds ? "holds" : "does not hold")
                .map(Table.Item::text)
                .toList());
    }
}
