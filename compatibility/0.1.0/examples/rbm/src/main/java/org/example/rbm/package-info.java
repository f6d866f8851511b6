/** An example plugin: a restricted Boltzmann machine on top of any other wavefunction. */
@NullMarked
package org.example.rbm;

import org.jspecify.annotations.NullMarked;
