/** Directions in parameter space that change all like parts of a system alike. */
@NullMarked
package org.sjmf.engine.collective;

import org.jspecify.annotations.NullMarked;
