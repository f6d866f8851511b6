/** What every plugin needs: components and their options, errors, and arrays. */
@NullMarked
package org.sjmf.api;

import org.jspecify.annotations.NullMarked;
