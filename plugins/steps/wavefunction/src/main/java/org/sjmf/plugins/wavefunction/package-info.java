/** The step that makes or loads the trial state. */
@NullMarked
package org.sjmf.plugins.wavefunction;

import org.jspecify.annotations.NullMarked;
