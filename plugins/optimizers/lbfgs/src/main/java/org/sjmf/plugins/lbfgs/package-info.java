/** A quasi-Newton method for energies without noise. */
@NullMarked
package org.sjmf.plugins.lbfgs;

import org.jspecify.annotations.NullMarked;
