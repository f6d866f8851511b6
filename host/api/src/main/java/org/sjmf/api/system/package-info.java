/** The physical problem: electrons, Hamiltonian and mean field. */
@NullMarked
package org.sjmf.api.system;

import org.jspecify.annotations.NullMarked;
