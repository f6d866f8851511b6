package org.sjmf.plugins.mpi;

import com.sun.jna.NativeLibrary;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.Executor;

/** Joins the ranks that {@code mpirun} or {@code srun} started. */
@Extension
@Info(name = "mpi", summary = "Spreads a run over the ranks of mpirun or srun; chosen by itself under a launcher.")
public record MpiExecutor() implements Executor {
    @Override
    public boolean launched() {
        return Launch.detect(System.getenv()).isPresent();
    }

    @Override
    public Communicator connect() {
        Launch launch = Launch.detect(System.getenv()).orElseThrow();
        NativeLibrary library;
        Communicator world;
        JvmSignals signals = JvmSignals.protect();
        try {
            library = LibrarySearch.ofThisProcess(launch).load();
            world = new MpiCommunicator(library);
        } finally {
            signals.restore();
        }
        // Under a foreign launcher a library takes each process for a job of its own, and all would write one folder.
        int joined = world.ranks();
        if (launch.ranks().isPresent() && launch.ranks().getAsInt() != joined) {
            world.close();
            throw new InputException("The launcher started " + launch.ranks().getAsInt() + " ranks, but "
                    + library.getName() + " joined " + joined + ", so the two do not belong together. Set "
                    + LibrarySearch.VARIABLE
                    + " to the launcher's own library, or give srun --mpi=pmix or --mpi=pmi2."
                    + " If this process is meant to run on its own, set SJMF_MPI=off.");
        }
        return world;
    }
}
