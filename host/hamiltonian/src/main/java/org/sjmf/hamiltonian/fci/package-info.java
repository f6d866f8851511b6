/** The Hamiltonian acting on a vector over all determinants. */
@NullMarked
package org.sjmf.hamiltonian.fci;

import org.jspecify.annotations.NullMarked;
