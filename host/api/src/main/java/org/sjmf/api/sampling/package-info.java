/** Samplers, which draw determinants from a trial state. */
@NullMarked
package org.sjmf.api.sampling;

import org.jspecify.annotations.NullMarked;
