/** Operations on Hamiltonians, and the limits on their size. */
@NullMarked
package org.sjmf.hamiltonian;

import org.jspecify.annotations.NullMarked;
