/** Steps that bring in a molecule's integrals. */
@NullMarked
package org.sjmf.plugins.integrals;

import org.jspecify.annotations.NullMarked;
