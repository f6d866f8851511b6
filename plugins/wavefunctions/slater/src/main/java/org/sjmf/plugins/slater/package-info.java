/** Slater determinants. */
@NullMarked
package org.sjmf.plugins.slater;

import org.jspecify.annotations.NullMarked;
