/** The Hartree-Fock step. */
@NullMarked
package org.sjmf.plugins.meanfield;

import org.jspecify.annotations.NullMarked;
