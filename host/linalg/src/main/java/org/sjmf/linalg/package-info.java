/** Real vectors and matrices in double precision. */
@NullMarked
package org.sjmf.linalg;

import org.jspecify.annotations.NullMarked;
