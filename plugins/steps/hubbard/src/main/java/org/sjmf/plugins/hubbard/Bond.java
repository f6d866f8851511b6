package org.sjmf.plugins.hubbard;

import java.util.List;

/** Adds -hopping (c+_i c_j + c+_j c_i) for each spin. */
record Bond(int i, int j, double hopping) {
    /** Equal for two bonds between the same sites. */
    List<Integer> ends() {
        return List.of(Math.min(i, j), Math.max(i, j));
    }
}
