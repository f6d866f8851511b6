package org.sjmf.api.parallel;

import org.sjmf.api.Component;

/** Joins the processes that a cluster's launcher started into one run. It has no options. */
public interface Executor extends Component {
    /** Whether this process was started as one rank of several. It must be quick, and load no native code. */
    boolean launched();

    /** Joins the other ranks. All calls on the result, except {@code abort}, come from the calling thread. */
    Communicator connect();

    /** The collectives behind a {@link Team}. */
    interface Communicator extends AutoCloseable {
        int rank();

        int ranks();

        /** As {@link Team#sum}. */
        void sum(double[] values);

        /** As {@link Team#exchange}. */
        byte[][] exchange(byte[][] messages);

        /** Ends every rank at once, after a failure that the others cannot know of. */
        void abort(int status);

        /** Leaves the job in good order; collective. */
        @Override
        void close();
    }
}
