/** The step that climbs a ladder of ever richer states by itself. */
@NullMarked
package org.sjmf.plugins.refine;

import org.jspecify.annotations.NullMarked;
