/** Running a sampler's chains on all workers. */
@NullMarked
package org.sjmf.montecarlo.sampling;

import org.jspecify.annotations.NullMarked;
