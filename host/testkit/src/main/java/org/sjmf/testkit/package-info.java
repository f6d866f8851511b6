/** Conformance tests that a plugin's own tests extend, and the brute force that they compare with. */
@NullMarked
package org.sjmf.testkit;

import org.jspecify.annotations.NullMarked;
