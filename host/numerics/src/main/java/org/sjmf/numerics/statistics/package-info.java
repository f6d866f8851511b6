/** Means and error bars of correlated, weighted samples. */
@NullMarked
package org.sjmf.numerics.statistics;

import org.jspecify.annotations.NullMarked;
