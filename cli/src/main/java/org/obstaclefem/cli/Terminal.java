package org.obstaclefem.cli;

import java.io.PrintWriter;
import org.obstaclefem.support.Messages;

/** Where results and messages go. On a terminal, progress is one line that is overwritten. */
final class Terminal {
    /** A longer line might wrap, and could then not be overwritten. */
    private static final int WIDTH = 79;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;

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

    boolean isInteractive() {
        return interactive;
    }

    /** On a terminal the line replaces the last one, and loses its start after the position if it is too long. */
    void progress(String position, String line) {
        String shown = interactive ? line.substring(Math.max(0, position.length() + line.length() - WIDTH)) : line;
        err().print(position + Messages.printable(shown) + (interactive ? "" : System.lineSeparator()));
        err.flush();
    }

    private void clear() {
        if (interactive) {
            err.print("\r\u001b[K");
            err.flush();
        }
    }
}
