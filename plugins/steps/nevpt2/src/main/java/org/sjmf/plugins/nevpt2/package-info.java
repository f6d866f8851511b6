/** The {@code nevpt2_moments} step. docs/nevpt2.md has its formulas. */
@NullMarked
package org.sjmf.plugins.nevpt2;

import org.jspecify.annotations.NullMarked;
