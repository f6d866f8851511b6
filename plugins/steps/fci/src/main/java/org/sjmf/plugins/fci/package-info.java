/** Full configuration interaction, the exact answer for small systems. */
@NullMarked
package org.sjmf.plugins.fci;

import org.jspecify.annotations.NullMarked;
