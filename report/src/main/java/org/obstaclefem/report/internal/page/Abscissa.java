package org.obstaclefem.report.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.obstaclefem.report.internal.drawing.Axis;
import org.obstaclefem.report.internal.drawing.Chart;
import org.obstaclefem.report.internal.drawing.Svg;
import org.obstaclefem.report.internal.text.Measure;
import org.obstaclefem.report.internal.text.Tables;
import org.obstaclefem.validation.study.Rates;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.StepResult;

/** What a convergence plot runs along. */
public enum Abscissa {
    H("mesh size h"),
    DOFS("unknowns N"),
    TIME("time in seconds, coarser meshes included");

    private final String label;

    Abscissa(String label) {
        this.label = label;
    }

    /** Plots a quantity of each run, with fitted slopes in the legend and the nearest round slopes for reference. */
    public Chart chart(String title, List<Run> runs, Measure quantity) {
        Chart chart = chart(title, quantity.symbol());
        boolean mixed = runs.stream().map(Run::refinement).distinct().count() > 1;
        double[] slopes = runs.stream()
                .mapToDouble(run -> plot(
                        chart,
                        run.name() + (mixed && !run.name().contains("refinement=") ? ", " + run.refinement() : ""),
                        run,
                        quantity::of))
                .toArray();
        double unit = this == H ? 0.5 : 0.25;
        double[] round = Arrays.stream(slopes)
                .filter(Double::isFinite)
                .map(slope -> Math.rint(slope / unit) * unit)
                .filter(slope -> slope != 0)
                .sorted()
                .toArray();
        if (round.length > 0) {
            DoubleStream.of(round[0], round[round.length - 1]).distinct().forEach(chart::reference);
        }
        return chart;
    }

    public Chart chart(String title, String yLabel) {
        return new Chart(title, label, yLabel);
    }

    /** Adds one run to a chart, and returns its fitted slope. */
    public double plot(Chart chart, String name, Run run, ToDoubleFunction<StepResult> y) {
        ToDoubleFunction<StepResult> x =
                step -> this == H ? step.h() : this == DOFS ? step.dofs() : Tables.secondsUpTo(run, step);
        double slope = Rates.slope(Rates.tail(run), x, y);
        chart.add(name + (Double.isNaN(slope) ? "" : Axis.minus(Svg.format(", slope %.2f", slope))), run.steps(), x, y);
        return slope;
    }
}
