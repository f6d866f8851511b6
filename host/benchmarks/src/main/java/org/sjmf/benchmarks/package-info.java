/** JMH benchmarks, run from the root of a checkout. */
@NullMarked
package org.sjmf.benchmarks;

import org.jspecify.annotations.NullMarked;
