/** Density and spin correlations, and the total spin. */
@NullMarked
package org.sjmf.plugins.correlation;

import org.jspecify.annotations.NullMarked;
