package org.sjmf.plugins.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Optional;

/** The binary interfaces of MPI. They share their functions, and differ in the constants that these take. */
enum Abi {
    /** A handle is the address of a global variable. */
    OPEN_MPI(List.of("libmpi.so.40"), "libmpi.40.dylib"),

    /** A handle is an integer fixed in {@code mpi.h}. Intel MPI, MVAPICH and Cray MPICH keep to this too. */
    MPICH(List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.so.0"), "libmpi.12.dylib"),

    /** That of MPI 5: a handle is a pointer whose value the standard fixes. */
    STANDARD(List.of("libmpi_abi.so.1"), "libmpi_abi.1.dylib");

    private final List<String> linuxNames;
    private final String macName;

    Abi(List<String> linuxNames, String macName) {
        this.linuxNames = linuxNames;
        this.macName = macName;
    }

    List<String> fileNames() {
        return Platform.isMac() ? List.of(macName) : linuxNames;
    }

    /** Nothing for an interface that is not known, since a wrong handle would crash the process. */
    static Optional<Abi> of(NativeLibrary library) {
        if (standardVersion(library) == 1) {
            return Optional.of(STANDARD);
        }
        if (defines(library, "ompi_mpi_comm_world")) {
            return Optional.of(OPEN_MPI);
        }
        // MPICH's mpi.h names this function, so every library of its interface has it.
        return defines(library, "MPIR_Dup_fn") ? Optional.of(MPICH) : Optional.empty();
    }

    /** A library with an interface of its own answers -1, or lacks the function. */
    private static int standardVersion(NativeLibrary library) {
        int[] major = {-1};
        if (defines(library, "MPI_Abi_get_version")) {
            library.getFunction("MPI_Abi_get_version").invokeInt(new Object[] {major, new int[1]});
        }
        return major[0];
    }

    Handles handles(NativeLibrary library) {
        return switch (this) {
            case OPEN_MPI ->
                new Handles(
                        library.getGlobalVariableAddress("ompi_mpi_comm_world"),
                        library.getGlobalVariableAddress("ompi_mpi_byte"),
                        library.getGlobalVariableAddress("ompi_mpi_int"),
                        library.getGlobalVariableAddress("ompi_mpi_double"),
                        library.getGlobalVariableAddress("ompi_mpi_op_sum"),
                        1);
            case MPICH -> new Handles(0x44000000, 0x4c00010d, 0x4c000405, 0x4c00080b, 0x58000003, 1);
            case STANDARD ->
                new Handles(
                        new Pointer(0x101),
                        new Pointer(0x247),
                        new Pointer(0x209),
                        new Pointer(0x214),
                        new Pointer(0x21),
                        1024);
        };
    }

    static boolean defines(NativeLibrary library, String symbol) {
        try {
            library.getGlobalVariableAddress(symbol);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    /** MPI_COMM_WORLD, MPI_BYTE, MPI_INT, MPI_DOUBLE, MPI_SUM and MPI_THREAD_FUNNELED, as JNA passes them. */
    record Handles(Object world, Object bytes, Object ints, Object doubles, Object sum, int funneled) {}
}
