/** Where a lattice's sites, bonds and periods are. */
@NullMarked
package org.sjmf.hamiltonian.lattice;

import org.jspecify.annotations.NullMarked;
