/** Optimizers, which turn samples of a trial state into better parameters. */
@NullMarked
package org.sjmf.api.optimization;

import org.jspecify.annotations.NullMarked;
