/** Teams of workers. */
@NullMarked
package org.sjmf.numerics.parallel;

import org.jspecify.annotations.NullMarked;
