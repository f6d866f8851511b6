/** Array files and users' text. */
@NullMarked
package org.sjmf.platform.files;

import org.jspecify.annotations.NullMarked;
