package org.obstaclefem.report.internal.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.obstaclefem.adaptivity.FreeBoundary;
import org.obstaclefem.core.Solution;
import org.obstaclefem.report.Vtu;
import org.obstaclefem.report.internal.drawing.Picture;
import org.obstaclefem.report.internal.drawing.Raster;
import org.obstaclefem.report.internal.files.OutputFolder;
import org.obstaclefem.report.internal.text.Escape;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.study.Run;

/** Writes a run's time steps as a series for ParaView, and keeps a few of them for the report's slider. */
public final class TimeSeries {
    private static final int MOST_FILES = 200;
    private static final int MOST_FRAMES = 24;

    private final OutputFolder folder;
    private final String name;
    private final StringBuilder entries = new StringBuilder();
    private final Map<String, Raster> frames = new LinkedHashMap<>();

    public TimeSeries(OutputFolder folder, String label) {
        this.folder = folder;
        name = Escape.fileName(label);
    }

    /** The first step of a finer mesh starts the series anew. */
    public void add(int step, Solution solution) {
        int steps = solution.problem().whole().timeline().orElseThrow().steps();
        double time = solution.problem().time().orElseThrow();
        if (step == 1) {
            entries.setLength(0);
            frames.clear();
        }
        if (isChosen(step, steps, MOST_FILES)) {
            String file = String.format(Locale.ROOT, "%s-steps/%06d.vtu", name, step);
            folder.write(file, out -> Vtu.write(solution, Optional.empty(), out));
            entries.append("<DataSet timestep=\"")
                    .append(time)
                    .append("\" file=\"")
                    .append(file)
                    .append("\"/>\n");
            folder.text(
                    name + ".pvd",
                    "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n" + entries
                            + "</Collection>\n</VTKFile>\n");
        }
        if (isChosen(step, steps, MOST_FRAMES)) {
            frames.put(
                    "u_{h} at t = " + Messages.number(time, 4) + ", step " + step,
                    Raster.of(solution, cell -> solution.displacement().on(cell)::value)
                            .outlined(FreeBoundary.of(solution).pieces()));
        }
    }

    /** The first, the last, and evenly many between. */
    private static boolean isChosen(int step, int steps, int most) {
        return step == 1 || (long) step * most / steps > (step - 1L) * most / steps;
    }

    /** Draws the frames on one colour scale. */
    public void finish(Run run) {
        List<String> drawn = Picture.fields(frames, false);
        for (int i = 0; i < drawn.size(); i++) {
            folder.text(SolutionFiles.picture(run, "t" + i), drawn.get(i));
        }
    }
}
