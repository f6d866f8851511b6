/** The {@code measure} and {@code lanczos} steps. */
@NullMarked
package org.sjmf.plugins.measure;

import org.jspecify.annotations.NullMarked;
