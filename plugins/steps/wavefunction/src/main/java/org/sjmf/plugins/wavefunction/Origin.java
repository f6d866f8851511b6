package org.sjmf.plugins.wavefunction;

import org.jspecify.annotations.Nullable;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.state.Recipe;
import org.sjmf.engine.state.StoredState;

/**
 * The parameters of a new state before any projection.
 *
 * @param noise what the next optimisation should start with
 * @param stored the file or the state that they come from, whose sector is kept
 */
record Origin(
        Recipe recipe,
        Composition composition,
        Jastrow jastrow,
        double noise,
        @Nullable StoredState stored) {}
