package org.sjmf.plugins.mpi;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.sjmf.api.CalculationException;
import org.sjmf.api.parallel.Executor;

/** MPI_COMM_WORLD. */
final class MpiCommunicator implements Executor.Communicator {
    private static final int ABORT_SECONDS = 5;

    /** Long arrays are summed in pieces of this many numbers, so that native memory stays small. */
    private static final int PIECE = 1 << 20;

    private final NativeLibrary library;
    private final Abi.Handles mpi;
    private final Memory share = new Memory((long) Double.BYTES * PIECE);
    private final Memory total = new Memory((long) Double.BYTES * PIECE);
    private final int rank;
    private final int ranks;

    MpiCommunicator(NativeLibrary library) {
        this.library = library;
        mpi = Abi.of(library).orElseThrow().handles(library);
        int[] answer = new int[1];
        call("MPI_Init_thread", Pointer.NULL, Pointer.NULL, mpi.funneled(), answer);
        call("MPI_Comm_rank", mpi.world(), answer);
        rank = answer[0];
        call("MPI_Comm_size", mpi.world(), answer);
        ranks = answer[0];
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int ranks() {
        return ranks;
    }

    @Override
    public void sum(double[] values) {
        // Not MPI_Allreduce, which may round differently on each rank; the ranks' decisions would then drift apart.
        for (int start = 0, count; start < values.length; start += count) {
            count = Math.min(PIECE, values.length - start);
            share.write(0, values, start, count);
            call("MPI_Reduce", share, total, count, mpi.doubles(), mpi.sum(), 0, mpi.world());
            call("MPI_Bcast", total, count, mpi.doubles(), 0, mpi.world());
            total.read(0, values, start, count);
        }
    }

    @Override
    public byte[][] exchange(byte[][] messages) {
        if (messages.length != ranks) {
            throw new IllegalArgumentException(messages.length + " messages for " + ranks + " ranks");
        }
        int[] sizesOut =
                Arrays.stream(messages).mapToInt(message -> message.length).toArray();
        int[] sizesIn = new int[ranks];
        call("MPI_Alltoall", sizesOut, 1, mpi.ints(), sizesIn, 1, mpi.ints(), mpi.world());
        int bytesOut = starts(sizesOut)[ranks];
        int bytesIn = starts(sizesIn)[ranks];
        if (Math.max(bytesOut, bytesIn) < share.size()) {
            // New native memory costs a page fault for every 4 kB, which is dearer than sending it.
            return exchange(messages, share, sizesOut, total, sizesIn);
        }
        // JNA allocates no empty block, hence the spare byte.
        try (Memory out = new Memory(bytesOut + 1L);
                Memory in = new Memory(bytesIn + 1L)) {
            return exchange(messages, out, sizesOut, in, sizesIn);
        }
    }

    private byte[][] exchange(byte[][] messages, Memory out, int[] sizesOut, Memory in, int[] sizesIn) {
        int[] startsOut = starts(sizesOut);
        int[] startsIn = starts(sizesIn);
        for (int r = 0; r < ranks; r++) {
            out.write(startsOut[r], messages[r], 0, sizesOut[r]);
        }
        call("MPI_Alltoallv", out, sizesOut, startsOut, mpi.bytes(), in, sizesIn, startsIn, mpi.bytes(), mpi.world());
        byte[][] received = new byte[ranks][];
        Arrays.setAll(received, r -> in.getByteArray(startsIn[r], sizesIn[r]));
        return received;
    }

    @Override
    public void abort(int status) {
        // MPI_Abort can block while another thread is inside a collective. A launcher also ends the job when a rank
        // dies.
        Runnable die = () -> Runtime.getRuntime().halt(status);
        CompletableFuture.delayedExecutor(ABORT_SECONDS, TimeUnit.SECONDS).execute(die);
        call("MPI_Abort", mpi.world(), status);
        die.run();
    }

    @Override
    public void close() {
        call("MPI_Finalize");
    }

    /** Where each message starts in a packed buffer, followed by the buffer's length. */
    static int[] starts(int[] sizes) {
        int[] starts = new int[sizes.length + 1];
        for (int r = 0; r < sizes.length; r++) {
            if (sizes[r] > Integer.MAX_VALUE - starts[r]) {
                throw new CalculationException("One rank's share of an exchange exceeds the 2 GiB that MPI can address."
                        + " Use more ranks with fewer threads each, or fewer samples.");
            }
            starts[r + 1] = starts[r] + sizes[r];
        }
        return starts;
    }

    private void call(String function, Object... arguments) {
        int code = library.getFunction(function).invokeInt(arguments);
        if (code != 0) {
            throw new CalculationException(function + " failed with error code " + code + " in " + library.getName());
        }
    }
}
