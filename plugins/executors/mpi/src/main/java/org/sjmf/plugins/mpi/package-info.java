/** Runs one workflow on many ranks, through the cluster's own MPI library. */
@NullMarked
package org.sjmf.plugins.mpi;

import org.jspecify.annotations.NullMarked;
