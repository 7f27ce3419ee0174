package org.obstaclefem.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Solution;
import org.obstaclefem.report.internal.files.OutputFolder;
import org.obstaclefem.report.internal.files.ResultsJson;
import org.obstaclefem.report.internal.page.Report;
import org.obstaclefem.report.internal.page.SolutionFiles;
import org.obstaclefem.report.internal.page.TimeSeries;
import org.obstaclefem.validation.study.Run;
import org.obstaclefem.validation.study.Setup;
import org.obstaclefem.validation.study.Shard;
import org.obstaclefem.validation.study.Snapshot;
import org.obstaclefem.validation.study.Study;
import org.obstaclefem.validation.study.Variant;

/** Runs a study and writes its report, saving what is done as it goes. Set it up with the chained calls. */
public final class StudyJob {
    /** Saving takes at most this share of the time, however large the results grow. */
    private static final int SAVING_SHARE = 10;

    /** Hears of the study's steps, and of the ends of its runs. */
    public interface Listener extends Study.Listener {
        /** The run has finished or failed. */
        default void onEnd(Run run) {}
    }

    private final Study study;
    private final Map<String, Run> runs = new LinkedHashMap<>();
    private String command = "a program in Java";
    private Listener listener = new Listener() {};
    private @Nullable Path out;
    private @Nullable Shard shard;
    private boolean resumes;
    private long nextSave = System.nanoTime();

    public StudyJob(Study study) {
        this.study = study;
    }

    /** Where results.json, results.csv, report.html and the solutions go; by default nothing is written. */
    public StudyJob out(Path folder) {
        out = folder;
        return this;
    }

    /** How the report says that it was made. */
    public StudyJob command(String text) {
        command = text;
        return this;
    }

    /** Runs only this part; {@link Reports#merge} puts the parts together. */
    public StudyJob shard(Shard part) {
        shard = part;
        return this;
    }

    /** Whether to skip the runs that the folder holds as finished. */
    public StudyJob resume(boolean skip) {
        resumes = skip;
        return this;
    }

    public StudyJob listener(Listener value) {
        listener = value;
        return this;
    }

    /** A run that fails is in the results with its reason. Bad input is thrown. */
    public Results run() {
        Results empty = Results.of(
                study.setup().title(), command, List.of(study.setup()), shard == null ? null : List.of(shard));
        runs.clear();
        try (OutputFolder folder = out == null ? null : new OutputFolder(out, listener::onNote)) {
            if (resumes && out != null) {
                resume(empty, out.resolve("results.json"));
            }
            try {
                for (Variant variant : shard == null ? study.variants() : shard.select(study)) {
                    if (runs.containsKey(variant.label())) {
                        listener.onNote(variant.label() + " is already finished; skipped");
                    } else {
                        new Watcher(empty, folder, variant).run();
                    }
                }
            } catch (RuntimeException e) {
                if (folder != null && !runs.isEmpty()) {
                    Report.saveNumbers(folder, empty.with(runs.values()));
                }
                throw e;
            }
            Results results = empty.with(runs.values());
            if (folder != null) {
                Report.write(folder, results);
                listener.onNote("wrote " + folder.root().resolve("report.html"));
            }
            return results;
        }
    }

    private void resume(Results empty, Path file) {
        if (Files.exists(file)) {
            Results saved = ResultsJson.read(file);
            if (!saved.studies().stream()
                            .map(Setup::id)
                            .toList()
                            .equals(List.of(study.setup().id()))
                    || !Objects.equals(saved.shards(), empty.shards())) {
                throw new InputException(
                        "cannot resume: " + file
                                + " holds a different study (its problem, mesh, methods, options or shard differ); use another --out");
            }
            saved.runs().stream().filter(Run::hasFinished).forEach(run -> runs.put(run.name(), run));
        }
    }

    /** Follows one run. */
    private final class Watcher implements Study.Listener {
        private final Results empty;
        private final @Nullable OutputFolder folder;
        private final Variant variant;
        private @Nullable TimeSeries series;
        private @Nullable Snapshot latest;

        Watcher(Results empty, @Nullable OutputFolder folder, Variant variant) {
            this.empty = empty;
            this.folder = folder;
            this.variant = variant;
        }

        void run() {
            Run run = study.run(variant, this);
            // The files come first, so that a run which is saved as finished has them all.
            if (folder != null && latest != null) {
                SolutionFiles.write(folder, run, latest);
            }
            if (series != null) {
                series.finish(run);
            }
            save(run);
            listener.onEnd(run);
        }

        @Override
        public void onStep(Run run, Snapshot snapshot) {
            latest = snapshot;
            save(run);
            listener.onStep(run, snapshot);
        }

        @Override
        public void onTimeStep(Variant of, int step, Solution solution, boolean mayBeLast) {
            if (folder != null && mayBeLast) {
                series = series == null ? new TimeSeries(folder, variant.label()) : series;
                series.add(step, solution);
            }
            listener.onTimeStep(of, step, solution, mayBeLast);
        }

        @Override
        public void onWarning(Variant of, String warning) {
            listener.onWarning(of, warning);
        }

        @Override
        public void onNote(String note) {
            listener.onNote(note);
        }

        private void save(Run run) {
            runs.put(variant.label(), run);
            long begun = System.nanoTime();
            // A small file is always saved, so that an interrupted study loses nothing.
            if (folder != null && (runs.size() <= 100 || begun - nextSave >= 0)) {
                Report.saveNumbers(folder, empty.with(runs.values()));
                nextSave = begun + SAVING_SHARE * (System.nanoTime() - begun);
            }
        }
    }
}
