/** The command line. */
@NullMarked
package org.sjmf.runner;

import org.jspecify.annotations.NullMarked;
