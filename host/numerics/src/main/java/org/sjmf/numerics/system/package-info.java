/** Operations on Hamiltonians, and the limits on their size. */
@NullMarked
package org.sjmf.numerics.system;

import org.jspecify.annotations.NullMarked;
