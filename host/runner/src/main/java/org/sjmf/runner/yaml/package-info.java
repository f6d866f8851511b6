/** YAML as a tree that remembers where each value was written, and the problems found in it. */
@NullMarked
package org.sjmf.runner.yaml;

import org.jspecify.annotations.NullMarked;
