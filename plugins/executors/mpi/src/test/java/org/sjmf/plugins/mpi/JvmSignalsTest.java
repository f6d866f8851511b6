package org.sjmf.plugins.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.junit.jupiter.api.Test;

class JvmSignalsTest {
    private static final int SIGTERM = 15;
    private static final Pointer SIG_IGN = new Pointer(1);

    @Test
    void aStolenHandlerIsTakenBack() {
        Function signal = NativeLibrary.getProcess().getFunction("signal");
        JvmSignals signals = JvmSignals.protect();
        Pointer original = signal.invokePointer(new Object[] {SIGTERM, SIG_IGN});
        signals.restore();
        Pointer restored = signal.invokePointer(new Object[] {SIGTERM, SIG_IGN});
        signals.restore();
        assertEquals(original, restored);
    }
}
