/** Summation over all determinants. */
@NullMarked
package org.sjmf.plugins.exact;

import org.jspecify.annotations.NullMarked;
