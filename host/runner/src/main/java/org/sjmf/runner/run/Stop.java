package org.sjmf.runner.run;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns SIGTERM, SIGINT and SIGHUP into a request to stop, and holds the JVM until the run has saved itself. The JVM
 * then exits with 128 + the signal.
 */
final class Stop implements AutoCloseable {
    private static final int SHORT_WAIT_SECONDS = 2;
    private static final int LONG_WAIT_SECONDS = 120;

    private final CountDownLatch ended = new CountDownLatch(1);
    private final Thread hook = new Thread(this::onSignal, "sjmf-stop");
    private volatile Runnable acknowledge = () -> {};
    private volatile boolean requested;
    private volatile boolean worthWaiting;

    /** Thrown through a step once its checkpoint is saved. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Starts listening. The action runs on another thread as soon as a signal arrives. */
    void listen(Runnable action) {
        acknowledge = action;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean requested() {
        return requested;
    }

    /** Whether the work in hand will end or save itself soon. A step that never offers a checkpoint will not. */
    void worthWaiting(boolean value) {
        worthWaiting = value;
    }

    private void onSignal() {
        requested = true;
        try {
            acknowledge.run();
            if (!ended.await(SHORT_WAIT_SECONDS, TimeUnit.SECONDS) && worthWaiting) {
                ended.await(LONG_WAIT_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        ended.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            requested = true;
        }
    }
}
