/** Puts any references and factors together: factors x projector(sum of references). */
@NullMarked
package org.sjmf.engine.composite;

import org.jspecify.annotations.NullMarked;
