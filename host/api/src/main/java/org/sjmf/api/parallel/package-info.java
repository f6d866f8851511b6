/** Threads, ranks and their random streams. */
@NullMarked
package org.sjmf.api.parallel;

import org.jspecify.annotations.NullMarked;
