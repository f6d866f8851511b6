/** A run's folder: its lock, its files and its checkpoints, each written whole or not at all. */
@NullMarked
package org.sjmf.runner.store;

import org.jspecify.annotations.NullMarked;
