package org.sjmf.runner;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.sjmf.runner.console.Log;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.run.Failure;

/**
 * Many runs in one warm JVM, for the Python package's solver; not a public interface. A request is a line with the
 * arguments of {@code sjmf run} as a JSON list, and its reply is a line with {@code status} and {@code messages}.
 * Any words after the flag are folders of plugins.
 */
record Server(Catalog catalog, PrintStream replies) {
    static final String FLAG = "--internal-serve";

    private static final ObjectMapper JSON = new ObjectMapper();

    /** Serves until the input closes, which ends the JVM even in the middle of a run: the client has gone. */
    void serve(InputStream input) {
        BlockingQueue<String> requests = new LinkedBlockingQueue<>();
        Thread listener = new Thread(() -> listen(input, requests), "sjmf-requests");
        listener.setDaemon(true);
        listener.start();
        try {
            while (true) {
                replies.println(JSON.writeValueAsString(run(JSON.readValue(requests.take(), String[].class))));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void listen(InputStream input, BlockingQueue<String> requests) {
        try {
            new BufferedReader(new InputStreamReader(input, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(requests::add);
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private Map<String, Object> run(String[] words) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        PrintStream table = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        int status;
        try (Log log = new Log(new PrintStream(messages, true, StandardCharsets.UTF_8), 0)) {
            try {
                status = new RunCommand(new Arguments(Command.RUN, List.of(words)), catalog, log, table).execute();
            } catch (RuntimeException | VirtualMachineError | LinkageError e) {
                Failure failure = Failure.of("", e);
                failure.report(log);
                status = failure.status();
            }
        }
        return Map.of("status", status, "messages", messages.toString(StandardCharsets.UTF_8));
    }
}
