/** The tuned inner loops, each on the Vector API and in plain Java. */
@NullMarked
package org.sjmf.linalg.kernel;

import org.jspecify.annotations.NullMarked;
