/** The step that minimises the energy, around any optimizer and sampler. */
@NullMarked
package org.sjmf.plugins.optimize;

import org.jspecify.annotations.NullMarked;
