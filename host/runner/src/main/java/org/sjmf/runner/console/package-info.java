/** What the user sees while a run goes on, and when it ends. */
@NullMarked
package org.sjmf.runner.console;

import org.jspecify.annotations.NullMarked;
