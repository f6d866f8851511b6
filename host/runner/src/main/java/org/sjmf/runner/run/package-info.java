/** Runs a checked workflow: its points, its steps, and resuming them. */
@NullMarked
package org.sjmf.runner.run;

import org.jspecify.annotations.NullMarked;
