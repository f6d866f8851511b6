package org.sjmf.runner.console;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends messages, the plugins' SLF4J ones too, to standard error and to the run's log file. */
public final class Log implements AutoCloseable {
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintStream err;
    private final int columns;
    private final Handler bridge = new Bridge();
    private Level level = Level.INFO;
    private @Nullable PrintStream file;
    private String statusLine = "";

    /** Creates a log for a terminal so many columns wide; zero means that it is not a terminal. */
    public Log(PrintStream err, int columns) {
        this.err = err;
        this.columns = columns;
        Logger.getLogger("").addHandler(bridge);
    }

    /** Hides messages below this level from standard error, though not from the file. */
    public synchronized void show(Level least) {
        level = least;
    }

    /** Appends all later messages to a file too. A log that cannot be written never stops a run. */
    public synchronized void copyTo(Path path) throws IOException {
        file = new PrintStream(
                Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND),
                true,
                StandardCharsets.UTF_8);
    }

    public void info(String message) {
        write(Level.INFO, message);
    }

    public void warn(String message) {
        write(Level.WARNING, "warning: " + message);
    }

    public void error(String message) {
        write(Level.SEVERE, "error: " + message);
    }

    /** Keeps a stack trace, in the file if there is one. */
    public synchronized void trace(Throwable failure) {
        failure.printStackTrace(file == null ? err : file);
    }

    /** The width of the terminal, or zero if no progress bar should be drawn. */
    synchronized int barColumns() {
        return level.equals(Level.INFO) ? columns : 0;
    }

    /** Redraws the terminal's last line. */
    synchronized void status(String line) {
        statusLine = line;
        err.print(ERASE_LINE + line);
        err.flush();
    }

    synchronized void toFileOnly(String message) {
        if (file != null) {
            file.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + printable(message));
        }
    }

    private synchronized void write(Level severity, String message) {
        toFileOnly(message);
        if (severity.intValue() >= level.intValue()) {
            err.print((statusLine.isEmpty() ? "" : ERASE_LINE) + printable(message) + "\n" + statusLine);
            err.flush();
        }
    }

    /** Users' text must not act as terminal commands. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }

    @Override
    public synchronized void close() {
        Logger.getLogger("").removeHandler(bridge);
        if (file != null) {
            file.close();
        }
    }

    private final class Bridge extends Handler {
        @Override
        public void publish(LogRecord record) {
            if (record.getLevel().intValue() >= Level.WARNING.intValue()) {
                warn(record.getMessage());
            } else {
                info(record.getMessage());
            }
        }

        @Override
        public void flush() {
            // Every message is flushed as it is written.
        }

        @Override
        public void close() {
            // The log outlives the logging system, which closes its handlers as soon as a signal arrives.
        }
    }
}
