/** Matrix elements between two wavefunctions. */
@NullMarked
package org.sjmf.montecarlo.overlap;

import org.jspecify.annotations.NullMarked;
