/** What the steps that estimate an energy share: when to stop, which sampler to use, observables, and results. */
@NullMarked
package org.sjmf.montecarlo.estimation;

import org.jspecify.annotations.NullMarked;
