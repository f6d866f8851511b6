/** Files of integrals. */
@NullMarked
package org.sjmf.hamiltonian.io;

import org.jspecify.annotations.NullMarked;
