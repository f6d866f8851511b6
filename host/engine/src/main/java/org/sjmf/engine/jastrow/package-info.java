/** The density-density Jastrow factor. */
@NullMarked
package org.sjmf.engine.jastrow;

import org.jspecify.annotations.NullMarked;
