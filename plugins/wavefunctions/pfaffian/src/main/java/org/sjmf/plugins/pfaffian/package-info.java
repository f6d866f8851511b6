/** Pfaffians. */
@NullMarked
package org.sjmf.plugins.pfaffian;

import org.jspecify.annotations.NullMarked;
