/** Hartree-Fock theory in orthonormal orbitals. */
@NullMarked
package org.sjmf.numerics.scf;

import org.jspecify.annotations.NullMarked;
