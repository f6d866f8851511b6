/** Running a sampler's chains on all workers. */
@NullMarked
package org.sjmf.numerics.sampling;

import org.jspecify.annotations.NullMarked;
