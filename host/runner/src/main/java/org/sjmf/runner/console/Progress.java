package org.sjmf.runner.console;

import java.time.Duration;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.sjmf.platform.files.Numbers;

/** One step's progress: a bar on a terminal, and plain lines, ever more rarely, in logs. */
public final class Progress implements AutoCloseable {
    private static final int TICKS = 1000;
    private static final int REDRAW_MILLIS = 200;
    private static final double FIRST_LINE_SECONDS = 2;
    private static final double LONGEST_GAP_SECONDS = 300;

    private static final long SILENCE_MILLIS = 10_000;

    private final Log log;
    private final String label;
    private final long start = System.nanoTime();
    private double nextLine = FIRST_LINE_SECONDS;
    private double firstFraction = Double.NaN;
    private double firstSeconds;
    private volatile String details = "";
    private @Nullable ProgressBar bar;
    private @Nullable Timer clock;
    private boolean reported;

    public Progress(Log log, String label) {
        this.log = log;
        this.label = label;
    }

    /** Until the step reports for itself, says now and then that it is running, and how long it was expected to take. */
    public synchronized void watch(double expectedSeconds) {
        clock = new Timer("progress", true);
        TimerTask reminder = new TimerTask() {
            @Override
            public void run() {
                remind(expectedSeconds);
            }
        };
        clock.schedule(reminder, SILENCE_MILLIS, SILENCE_MILLIS);
    }

    private synchronized void remind(double expectedSeconds) {
        double seconds = (System.nanoTime() - start) / 1e9;
        if (clock != null && !reported && seconds >= nextLine) {
            nextLine = seconds + Math.min(LONGEST_GAP_SECONDS, seconds / 2);
            double left = expectedSeconds - seconds;
            log.info(label + ": running for " + Durations.rough(seconds)
                    + (left >= 1 ? ", with roughly " + Durations.rough(left) + " left" : ""));
        }
    }

    /** NaN stands for anything unknown. */
    public synchronized void update(double fraction, double energy, double error) {
        reported = true;
        double seconds = (System.nanoTime() - start) / 1e9;
        double done = Math.max(0, Math.min(1, fraction));
        details = (Double.isNaN(energy) ? "" : "  energy " + Numbers.estimate(energy, error)) + timeLeft(done, seconds);
        int columns = log.barColumns();
        if (columns > 0) {
            draw(done, columns);
        }
        if (seconds >= nextLine) {
            nextLine = seconds + Math.min(LONGEST_GAP_SECONDS, 4 + seconds / 10);
            String line = label + ":" + (Double.isNaN(done) ? "" : String.format(Locale.ROOT, " %.0f%%", 100 * done))
                    + details;
            if (columns > 0) {
                log.toFileOnly(line);
            } else {
                log.info(line);
            }
        }
    }

    /** The pace is taken from the first report on, which leaves out the set-up and any work before a resume. */
    private String timeLeft(double done, double seconds) {
        if (Double.isNaN(firstFraction) || done < firstFraction) {
            firstFraction = done;
            firstSeconds = seconds;
        }
        if (!(done > firstFraction)) {
            return "";
        }
        Duration left = Duration.ofSeconds(Math.round((1 - done) * (seconds - firstSeconds) / (done - firstFraction)));
        return String.format(
                Locale.ROOT, "  %d:%02d:%02d left", left.toHours(), left.toMinutesPart(), left.toSecondsPart());
    }

    private void draw(double done, int columns) {
        if (bar == null) {
            bar = ProgressBar.builder()
                    .setTaskName(label)
                    .setInitialMax(TICKS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .continuousUpdate()
                    .setRenderer((state, width) -> render(state.getNormalizedProgress(), width))
                    .setConsumer(new DelegatingProgressBarConsumer(log::status, columns - 1))
                    .build();
        }
        bar.stepTo(Math.round(done * TICKS));
    }

    private String render(double done, int width) {
        int cells = Math.max(5, Math.min(30, width - label.length() - 58));
        int full = (int) (done * cells);
        String line = String.format(
                Locale.ROOT,
                "%s %3.0f%% [%s%s]%s",
                label,
                100 * done,
                "=".repeat(full),
                " ".repeat(cells - full),
                details);
        return line.substring(0, Math.min(line.length(), width));
    }

    @Override
    public synchronized void close() {
        if (clock != null) {
            clock.cancel();
            clock = null;
        }
        if (bar != null) {
            bar.close();
            log.status("");
        }
    }
}
