/** The density-density Jastrow factor. */
@NullMarked
package org.sjmf.numerics.jastrow;

import org.jspecify.annotations.NullMarked;
