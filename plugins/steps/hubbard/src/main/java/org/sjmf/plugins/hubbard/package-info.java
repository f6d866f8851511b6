/** The Hubbard model on chains and square lattices. */
@NullMarked
package org.sjmf.plugins.hubbard;

import org.jspecify.annotations.NullMarked;
