/** What determinants and Pfaffians share: parameters, stored arrays, promotion and projection. */
@NullMarked
package org.sjmf.engine.reference;

import org.jspecify.annotations.NullMarked;
