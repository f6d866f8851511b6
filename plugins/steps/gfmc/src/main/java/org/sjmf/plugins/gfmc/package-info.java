/** Continuous-time lattice fixed-node Green's function Monte Carlo. */
@NullMarked
package org.sjmf.plugins.gfmc;

import org.jspecify.annotations.NullMarked;
