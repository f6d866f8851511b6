/** An example plugin: the factor {@code doublon_holon}, and the reference {@code power}. */
@NullMarked
package org.example.plugin;

import org.jspecify.annotations.NullMarked;
