package org.sjmf.runner;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.sjmf.runner.console.TextTable;

/** The commands, with their flags and help. */
enum Command {
    INIT("[NAME]", "Lists the examples, or writes one into the current folder."),
    RUN(
            "FILE",
            "Runs a workflow.",
            Flag.OUT,
            Flag.THREADS,
            Flag.SEED,
            Flag.SET,
            Flag.PLUGINS,
            Flag.RESUME,
            Flag.CHECKPOINT_SECONDS,
            Flag.OVERWRITE,
            Flag.QUIET),
    VALIDATE(
            "FILE",
            "Lists every problem of a workflow, or else each step's size, memory and rough time.",
            Flag.THREADS,
            Flag.SET,
            Flag.PLUGINS),
    PLUGINS("[NAME]", "Lists the extensions, or the options of one.", Flag.PLUGINS, Flag.MARKDOWN),
    SCHEMA("", "Prints the JSON Schema of a workflow, for editors.", Flag.PLUGINS),
    REPORT("DIR", "Writes report.html again for a run, finished or not.", Flag.PLUGINS);

    /** A flag, and the name of its value if it takes one. */
    enum Flag {
        OUT("DIR", "The run's folder (default runs/NAME)."),
        THREADS("N", "Threads on each rank (default: the cores allowed)."),
        SEED("N", "Replaces the workflow's seed."),
        SET("NAME=VALUE", "Sets a variable; may be repeated."),
        PLUGINS("DIR", "A folder of further plugin jars; may be repeated."),
        RESUME("", "Continues the run in the folder, or starts it if there is none."),
        CHECKPOINT_SECONDS("S", "The time between checkpoints (default 60)."),
        OVERWRITE("", "Replaces the run in the folder."),
        QUIET("", "Shows only warnings, errors and the results."),
        MARKDOWN("", "Prints every extension and option as Markdown.");

        private final String value;
        private final String help;

        Flag(String value, String help) {
            this.value = value;
            this.help = help;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final String operand;
    private final String summary;
    private final List<Flag> flags;

    Command(String operand, String summary, Flag... flags) {
        this.operand = operand;
        this.summary = summary;
        this.flags = List.of(flags);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String usage() {
        return ("sjmf " + word() + " " + operand).strip();
    }

    boolean takes(int operands) {
        return operands == (operand.isEmpty() ? 0 : 1) || (operands == 0 && operand.startsWith("["));
    }

    Options options() {
        Options options = new Options();
        flags.forEach(flag -> options.addOption(new Option(null, flag.word(), !flag.value.isEmpty(), flag.help)));
        return options;
    }

    String help() {
        TextTable table = new TextTable();
        flags.forEach(flag -> table.add(List.of("--" + flag.word() + " " + flag.value, flag.help)));
        return usage() + "\n  " + summary + "\n" + table.toString().indent(4);
    }

    static String overview() {
        return "SJMF: symmetry-projected Jastrow mean-field quantum Monte Carlo\n\n"
                + String.join("\n", Arrays.stream(values()).map(Command::help).toList())
                + "\nExit status: 0 done, 1 a failed calculation, 2 bad input, 128 + signal when stopped.\n"
                + "--version prints the release, and --home the folder of the installed program.\n"
                + "SJMF_JAVA_OPTS adds JVM options. SJMF_PYTHON names the Python with PySCF.\n";
    }
}
