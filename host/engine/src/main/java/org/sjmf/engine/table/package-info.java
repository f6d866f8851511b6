/** Amplitude ratios of a reference at one determinant, from tables that a move updates with one pivot. */
@NullMarked
package org.sjmf.engine.table;

import org.jspecify.annotations.NullMarked;
