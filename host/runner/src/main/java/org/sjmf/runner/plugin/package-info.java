/** Loads the plugin jars and lists the extensions in them. */
@NullMarked
package org.sjmf.runner.plugin;

import org.jspecify.annotations.NullMarked;
