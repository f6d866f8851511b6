/** Array files, integral files and users' text. */
@NullMarked
package org.sjmf.numerics.io;

import org.jspecify.annotations.NullMarked;
