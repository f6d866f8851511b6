/** The Jastrow, and the tables that it and any other quadratic factor fold into. */
@NullMarked
package org.sjmf.engine.jastrow;

import org.jspecify.annotations.NullMarked;
