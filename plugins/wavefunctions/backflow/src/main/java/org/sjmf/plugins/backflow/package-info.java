/** Determinants whose orbitals depend on the occupations. */
@NullMarked
package org.sjmf.plugins.backflow;

import org.jspecify.annotations.NullMarked;
