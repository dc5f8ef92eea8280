package org.stokrig.internal.io.table;

import java.util.Arrays;

/**
 * What a table's columns are used for, by index.
 *
 * @param covariates those that every row of data has a number in
 * @param numbers all that hold numbers, the covariates among them
 * @param design −1 if there is none
 */
@SuppressWarnings("ArrayRecordComponent")
record Roles(int[] covariates, int[] numbers, int design) {
    boolean isNumeric(int column) {
        return Arrays.stream(numbers).anyMatch(number -> number == column);
    }
}
