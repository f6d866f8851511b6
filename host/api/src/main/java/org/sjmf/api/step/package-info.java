/** Workflow steps, and what the host gives them. */
@NullMarked
package org.sjmf.api.step;

import org.jspecify.annotations.NullMarked;
