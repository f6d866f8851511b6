/** Gram matrices and their Cholesky factors in single precision: the algebra of stochastic reconfiguration. */
@NullMarked
package org.sjmf.linalg.dense;

import org.jspecify.annotations.NullMarked;
