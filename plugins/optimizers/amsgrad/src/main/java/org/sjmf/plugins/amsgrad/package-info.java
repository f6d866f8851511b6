/** The optimizer of Mahajan and Sharma's paper. */
@NullMarked
package org.sjmf.plugins.amsgrad;

import org.jspecify.annotations.NullMarked;
