package org.obstaclefem.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.report.Sampling;
import picocli.CommandLine.Option;

/** The points at which a solution is asked for its values. */
public final class SampleOptions {
    private static final int LINE_POINTS = 201;

    @Option(
            names = "--probe",
            order = 14,
            paramLabel = "X,Y",
            description = "Print u, its derivatives, lambda and the gap at a point; may be repeated.")
    private List<String> probes = new ArrayList<>();

    @Option(
            names = "--line",
            order = 14,
            paramLabel = "X0,Y0,X1,Y1[,N]",
            description = "Sample N points along a line (default: " + LINE_POINTS
                    + "), as CSV and as a plot; may be repeated.")
    private List<String> lines = new ArrayList<>();

    @Option(
            names = "--grid",
            order = 14,
            paramLabel = "NX,NY",
            description = "Sample the bounding box, as CSV. Lines and grid may have 10,000,000 points in all.")
    private @Nullable String grid;

    /** Each as x and y. */
    public List<double[]> probes() {
        return probes.stream()
                .map(text -> Numbers.list("--probe", text, 2, 2, "X,Y with decimal points, such as 0.5,0.25"))
                .toList();
    }

    public Sampling sampling() {
        Sampling sampling = Sampling.NONE;
        for (String line : lines) {
            double[] given = Numbers.list(
                    "--line", line, 4, 5, "X0,Y0,X1,Y1 or X0,Y0,X1,Y1,N with decimal points, such as 0,0.5,1,0.5");
            try {
                sampling = sampling.withLine(
                        given[0],
                        given[1],
                        given[2],
                        given[3],
                        given.length == 5 ? Numbers.whole(given[4]) : LINE_POINTS);
            } catch (InputException e) {
                throw e.at("--line " + line);
            }
        }
        if (grid == null) {
            return sampling;
        }
        double[] given = Numbers.list("--grid", grid, 2, 2, "NX,NY, such as 100,50");
        try {
            return sampling.withGrid(Numbers.whole(given[0]), Numbers.whole(given[1]));
        } catch (InputException e) {
            throw e.at("--grid " + grid);
        }
    }
}
