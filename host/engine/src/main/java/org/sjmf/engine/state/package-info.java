/** The whole trial state: a Jastrow times a reference, in one sector of a Hamiltonian. */
@NullMarked
package org.sjmf.engine.state;

import org.jspecify.annotations.NullMarked;
