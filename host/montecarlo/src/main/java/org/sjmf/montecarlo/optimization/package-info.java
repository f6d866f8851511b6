/** What the optimizers share: the derivatives of a batch of samples, and solves in the metric that they define. */
@NullMarked
package org.sjmf.montecarlo.optimization;

import org.jspecify.annotations.NullMarked;
