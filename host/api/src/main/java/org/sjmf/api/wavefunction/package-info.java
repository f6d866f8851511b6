/** Trial states, and the walkers that evaluate them. */
@NullMarked
package org.sjmf.api.wavefunction;

import org.jspecify.annotations.NullMarked;
