/** Hartree-Fock theory in orthonormal orbitals. */
@NullMarked
package org.sjmf.hamiltonian.scf;

import org.jspecify.annotations.NullMarked;
