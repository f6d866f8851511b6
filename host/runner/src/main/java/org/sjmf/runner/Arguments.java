package org.sjmf.runner;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.sjmf.api.InputException;
import org.sjmf.runner.Command.Flag;
import org.sjmf.runner.run.RunOptions;
import org.sjmf.runner.store.RunFolder;
import org.sjmf.runner.workflow.WorkflowReader;
import org.sjmf.runner.yaml.Names;
import org.sjmf.runner.yaml.Scalars;

/** What follows a command on the command line. Anything wrong is an {@link InputException}. */
final class Arguments {
    private static final int MAX_THREADS = 4096;
    private static final double DEFAULT_CHECKPOINT_SECONDS = 60;

    private final CommandLine line;

    Arguments(Command command, List<String> words) {
        try {
            // Abbreviations would break as soon as a later release adds a flag.
            line = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(command.options(), words.toArray(String[]::new));
        } catch (UnrecognizedOptionException e) {
            List<String> flags = command.options().getOptions().stream()
                    .map(Option::getLongOpt)
                    .map(word -> "--" + word)
                    .toList();
            throw new InputException(
                    "'sjmf " + command.word() + "' has no flag " + Names.quote(e.getOption()) + "; "
                            + Names.suggest(e.getOption(), flags),
                    e);
        } catch (MissingArgumentException e) {
            throw new InputException(
                    "--" + e.getOption().getLongOpt() + " needs a value; see 'sjmf " + command.word() + " --help'", e);
        } catch (ParseException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        if (!command.takes(line.getArgList().size())) {
            throw new InputException("expected '" + command.usage() + "', but found " + line.getArgList()
                    + " after the command; put quotes around a path with spaces");
        }
    }

    Optional<String> operand() {
        return line.getArgList().stream().findFirst();
    }

    Path operandPath() {
        return path(operand().orElseThrow());
    }

    boolean has(Flag flag) {
        return line.hasOption(flag.word());
    }

    List<Path> pluginFolders() {
        return values(Flag.PLUGINS).stream().map(Arguments::path).toList();
    }

    OptionalInt threads() {
        Optional<Long> threads = last(Flag.THREADS, Scalars::integer);
        if (threads.filter(count -> count < 1 || count > MAX_THREADS).isPresent()) {
            throw new InputException("--threads: give a number from 1 to " + MAX_THREADS);
        }
        return threads.stream().mapToInt(Long::intValue).findFirst();
    }

    WorkflowReader.Overrides overrides() {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String assignment : values(Flag.SET)) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new InputException("--set: expected NAME=VALUE, found " + Names.quote(assignment));
            }
            variables.put(assignment.substring(0, equals), assignment.substring(equals + 1));
        }
        OptionalLong seed = last(Flag.SEED, Scalars::integer).stream()
                .mapToLong(Long::longValue)
                .findFirst();
        return new WorkflowReader.Overrides(seed, variables);
    }

    RunOptions runOptions(String name) {
        if (has(Flag.RESUME) && has(Flag.OVERWRITE)) {
            throw new InputException("--resume keeps the earlier run and --overwrite removes it; give only one");
        }
        double seconds = last(Flag.CHECKPOINT_SECONDS, Scalars::real).orElse(DEFAULT_CHECKPOINT_SECONDS);
        if (seconds < 0) {
            throw new InputException("--checkpoint-seconds: cannot be negative");
        }
        RunFolder.Mode otherwise = has(Flag.OVERWRITE) ? RunFolder.Mode.OVERWRITE : RunFolder.Mode.NEW;
        return new RunOptions(
                last(Flag.OUT, Arguments::path).orElseGet(() -> path("runs/" + name)),
                has(Flag.RESUME) ? RunFolder.Mode.RESUME : otherwise,
                seconds);
    }

    private List<String> values(Flag flag) {
        return has(flag) ? Arrays.asList(line.getOptionValues(flag.word())) : List.of();
    }

    private <T> Optional<T> last(Flag flag, Function<String, T> parser) {
        try {
            return values(flag).stream().reduce((earlier, later) -> later).map(parser);
        } catch (InputException e) {
            throw new InputException("--" + flag.word() + ": " + e.getMessage(), e);
        }
    }

    private static Path path(String text) {
        if (text.isEmpty()) {
            throw new InputException("a path is empty; is a shell variable unset?");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InputException(Names.quote(text) + " is not a path: " + e.getReason(), e);
        }
    }
}
