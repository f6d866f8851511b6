/** Local orbitals, in which a Jastrow factor works well and the Hamiltonian is sparse. */
@NullMarked
package org.sjmf.plugins.localize;

import org.jspecify.annotations.NullMarked;
