package org.obstaclefem.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.obstaclefem.support.Messages;
import org.obstaclefem.validation.internal.Run;

/** Where results and messages go. On a terminal, progress is one line that is overwritten. */
final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final long begun = System.nanoTime();

    Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    PrintWriter out() {
        clear();
        return out;
    }

    PrintWriter err() {
        clear();
        return err;
    }

    void error(String message) {
        note("error: " + message);
    }

    void warn(String message) {
        note("warning: " + message);
    }

    void note(String message) {
        err().println(Messages.printable(message));
    }

    void progress(Run run) {
        double estimate = run.last().estimateOf("total");
        String line = String.format(
                Locale.ROOT,
                "%s  step %d  %d unknowns%s  %.1f s",
                run.method(),
                run.steps().size(),
                run.last().dofs(),
                Double.isNaN(estimate) ? "" : String.format(Locale.ROOT, "  estimate %.3e", estimate),
                (System.nanoTime() - begun) / 1e9);
        err().print(interactive ? line.substring(Math.max(0, line.length() - 79)) : line + System.lineSeparator());
        err.flush();
    }

    private void clear() {
        if (interactive) {
            err.print("\r\u001b[K");
            err.flush();
        }
    }
}
