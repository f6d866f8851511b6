package org.sjmf.engine.table;

import org.ejml.data.ZMatrixRMaj;

/**
 * One determinant or Pfaffian of a projected reference, with its coefficient.
 *
 * @param matrix the reference's matrix after {@code map}, with entries of order one
 */
public record Term(ZMatrixRMaj matrix, RowMap map, double coefficientRe, double coefficientIm) {}
