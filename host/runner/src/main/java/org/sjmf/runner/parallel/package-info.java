/** The team of a run, on the threads of one process or on the ranks of a cluster job. */
@NullMarked
package org.sjmf.runner.parallel;

import org.jspecify.annotations.NullMarked;
