package org.stokrig.internal.io.table;

import java.util.List;

/** The responses that mark a failed run: the usual spellings of "no value", and those that the user names. */
final class FailureCodes {
    private final List<String> texts;
    private final double[] numbers;

    FailureCodes(List<String> named) {
        texts = named.stream().map(Names::trim).toList();
        numbers =
                texts.stream().mapToDouble(text -> NumberText.parse(text, '.')).toArray();
    }

    /** The number in a cell, or NaN if it marks a failed run. */
    double read(Table.Cursor row, int column) {
        if (isCode(row.text(column))) {
            return Double.NaN;
        }
        double value = row.number(column);
        for (double code : numbers) {
            if (value == code) {
                return Double.NaN;
            }
        }
        return value;
    }

    /** Numbers too large to be read are compared here, so that "Infinity" is found by "inf". */
    boolean isCode(String text) {
        for (int i = 0; i < numbers.length; i++) {
            if (texts.get(i).equalsIgnoreCase(text)
                    || (Math.abs(numbers[i]) > Table.LARGEST && NumberText.parse(text, '.') == numbers[i])) {
                return true;
            }
        }
        return NumberText.isMissing(text);
    }
}
