/** Reduced density matrices, from unscreened ratios. */
@NullMarked
package org.sjmf.plugins.rdm;

import org.jspecify.annotations.NullMarked;
