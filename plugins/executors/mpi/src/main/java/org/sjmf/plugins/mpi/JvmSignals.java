package org.sjmf.plugins.mpi;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the JVM's signal handlers. HotSpot raises SIGSEGV in normal work, for null checks and safepoints, and a run
 * saves its checkpoint on SIGTERM; UCX, PSM and Open MPI install handlers that would make either a crash.
 */
final class JvmSignals {
    /** Asks the known transports to install nothing, since other threads run on while the library starts. */
    private static final Map<String, String> HANDS_OFF = Map.of(
            "UCX_ERROR_SIGNALS", "",
            "UCX_DEBUG_SIGNO", "0",
            "IPATH_NO_BACKTRACE", "1",
            "HFI_NO_BACKTRACE", "1",
            "OMPI_MCA_opal_signal", "");

    /** HUP, INT, QUIT, ILL, FPE, SEGV, PIPE and TERM, then BUS and USR2, whose numbers depend on the system. */
    private static final List<Integer> SIGNALS =
            List.of(1, 2, 3, 4, 8, 11, 13, 15, Platform.isMac() ? 10 : 7, Platform.isMac() ? 31 : 12);

    /** More than any system's {@code struct sigaction}, which is only stored and handed back. */
    private static final int SIGACTION_BYTES = 512;

    private final NativeLibrary libc = NativeLibrary.getProcess();
    private final Map<Integer, Memory> handlers = new HashMap<>();

    private JvmSignals() {}

    /** Call this before the MPI library is loaded. */
    static JvmSignals protect() {
        JvmSignals signals = new JvmSignals();
        HANDS_OFF.forEach((name, value) -> signals.call("setenv", name, value, 1));
        for (int signal : SIGNALS) {
            Memory handler = new Memory(SIGACTION_BYTES);
            if (signals.call("sigaction", signal, Pointer.NULL, handler) == 0) {
                signals.handlers.put(signal, handler);
            }
        }
        return signals;
    }

    /** Takes back whatever a transport installed all the same. */
    void restore() {
        handlers.forEach((signal, handler) -> call("sigaction", signal, handler, Pointer.NULL));
    }

    private int call(String function, Object... arguments) {
        return libc.getFunction(function).invokeInt(arguments);
    }
}
