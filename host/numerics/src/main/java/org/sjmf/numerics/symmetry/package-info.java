/** Spatial symmetries of a Hamiltonian, as signed permutations of its orbitals. */
@NullMarked
package org.sjmf.numerics.symmetry;

import org.jspecify.annotations.NullMarked;
