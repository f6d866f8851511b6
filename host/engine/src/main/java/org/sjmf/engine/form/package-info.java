/** The parameters of a determinant or a Pfaffian: where they stand in its matrix, and how symmetries tie them. */
@NullMarked
package org.sjmf.engine.form;

import org.jspecify.annotations.NullMarked;
