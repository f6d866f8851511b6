/** A run as one web page that needs no network. */
@NullMarked
package org.sjmf.plugins.report;

import org.jspecify.annotations.NullMarked;
