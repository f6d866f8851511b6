/** The workflow language: variables, scans and steps, all checked before anything is computed. */
@NullMarked
package org.sjmf.runner.workflow;

import org.jspecify.annotations.NullMarked;
