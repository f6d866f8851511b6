/** Quantities that are measured along with the energy. */
@NullMarked
package org.sjmf.api.observable;

import org.jspecify.annotations.NullMarked;
