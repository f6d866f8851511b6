/** Density, spin and pair correlations, structure factors, and the total spin. */
@NullMarked
package org.sjmf.plugins.correlation;

import org.jspecify.annotations.NullMarked;
