/** Continuous-time Monte Carlo. */
@NullMarked
package org.sjmf.plugins.ctmc;

import org.jspecify.annotations.NullMarked;
