/** The screened Hamiltonian, and the local energies and jump rates that it gives. */
@NullMarked
package org.sjmf.engine.energy;

import org.jspecify.annotations.NullMarked;
