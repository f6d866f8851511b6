/** The threads and the memory of this process. */
@NullMarked
package org.sjmf.platform.machine;

import org.jspecify.annotations.NullMarked;
