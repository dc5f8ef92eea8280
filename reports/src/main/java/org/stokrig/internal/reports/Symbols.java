package org.stokrig.internal.reports;

/** The result files spell their formulas in ASCII, for terminals. A page has the symbols. */
final class Symbols {
    private Symbols() {}

    static String of(String formula) {
        return formula.replaceAll("\\bsigma\\b", "σ")
                .replaceAll("\\bgamma\\b", "γ")
                .replaceAll("(?<![a-z])nu\\b", "ν")
                .replace("^2", "²")
                .replace("*", "·")
                .replace(">=", "≥")
                .replace("<=", "≤");
    }
}
