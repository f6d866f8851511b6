/** Geminal powers that pair opposite spins. */
@NullMarked
package org.sjmf.plugins.agp;

import org.jspecify.annotations.NullMarked;
