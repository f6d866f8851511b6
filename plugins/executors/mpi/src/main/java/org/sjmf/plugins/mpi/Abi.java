package org.sjmf.plugins.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.List;

/** The two binary interfaces of MPI. They share their functions, and differ in the handles that these take. */
enum Abi {
    /** A handle is the address of a global variable. */
    OPEN_MPI(List.of("libmpi.so.40"), "libmpi.40.dylib"),

    /** A handle is an integer fixed in {@code mpi.h}. Intel MPI, MVAPICH and Cray MPICH keep to this too. */
    MPICH(List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12"), "libmpi.12.dylib");

    private final List<String> linuxNames;
    private final String macName;

    Abi(List<String> linuxNames, String macName) {
        this.linuxNames = linuxNames;
        this.macName = macName;
    }

    List<String> fileNames() {
        return Platform.isMac() ? List.of(macName) : linuxNames;
    }

    static Handles handles(NativeLibrary library) {
        if (!defines(library, "ompi_mpi_comm_world")) {
            return new Handles(0x44000000, 0x4c00010d, 0x4c000405, 0x4c00080b, 0x58000003);
        }
        return new Handles(
                library.getGlobalVariableAddress("ompi_mpi_comm_world"),
                library.getGlobalVariableAddress("ompi_mpi_byte"),
                library.getGlobalVariableAddress("ompi_mpi_int"),
                library.getGlobalVariableAddress("ompi_mpi_double"),
                library.getGlobalVariableAddress("ompi_mpi_op_sum"));
    }

    static boolean defines(NativeLibrary library, String symbol) {
        try {
            library.getGlobalVariableAddress(symbol);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    /** MPI_COMM_WORLD, MPI_BYTE, MPI_INT, MPI_DOUBLE and MPI_SUM, as JNA passes them. */
    record Handles(Object world, Object bytes, Object ints, Object doubles, Object sum) {}
}
