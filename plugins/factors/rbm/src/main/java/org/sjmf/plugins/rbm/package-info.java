/** The restricted Boltzmann machine, as a factor. */
@NullMarked
package org.sjmf.plugins.rbm;

import org.jspecify.annotations.NullMarked;
