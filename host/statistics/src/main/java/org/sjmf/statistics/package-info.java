/** Means and error bars of correlated, weighted samples. */
@NullMarked
package org.sjmf.statistics;

import org.jspecify.annotations.NullMarked;
