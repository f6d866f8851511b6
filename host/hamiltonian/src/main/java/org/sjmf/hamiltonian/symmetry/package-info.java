/** Spatial symmetries of a Hamiltonian, as signed permutations of its orbitals. */
@NullMarked
package org.sjmf.hamiltonian.symmetry;

import org.jspecify.annotations.NullMarked;
