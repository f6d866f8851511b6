/** The linear method, without its matrices. */
@NullMarked
package org.sjmf.plugins.linearmethod;

import org.jspecify.annotations.NullMarked;
