/** Stochastic reconfiguration. */
@NullMarked
package org.sjmf.plugins.sr;

import org.jspecify.annotations.NullMarked;
