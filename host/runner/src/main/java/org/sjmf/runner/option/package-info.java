/** Everything that follows from the declarations of options: binding, defaults, help and the schema. */
@NullMarked
package org.sjmf.runner.option;

import org.jspecify.annotations.NullMarked;
