/** Metropolis sampling with many cheap moves between energies. */
@NullMarked
package org.sjmf.plugins.metropolis;

import org.jspecify.annotations.NullMarked;
