package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.results.Units;
import org.stokrig.internal.results.VerificationResults;

/**
 * The main claims of a verification in one short table: what each must be, and what was measured on each backend.
 *
 * @param rows one for each claim that was checked
 */
public record Claims(List<String> header, List<List<String>> rows) {
    /** Each claim, and the ids of its checks. Of several, the one that came closest to failing is shown. */
    private static final List<Map.Entry<String, String>> MAIN = List.of(
            Map.entry("mn·IMSE / ((d+1)σ²), d = 1", "theorem4.limit.uniform.d1"),
            Map.entry("mn·IMSE / ((d+1)σ²), d = 3", "theorem4.limit.uniform.d3"),
            Map.entry("mn·IMSE / ((d+1)σ²), d = 10", "theorem4.limit.uniform.d10"),
            Map.entry("IMSE / a·γ(a), Matérn 5/2", "theorem1.sharp.matern52.d1"),
            Map.entry("trend part's slope on log m", "theorem2.slope.matern52.d1"),
            Map.entry("IMSE's slope, Matérn 3/2", "theorem3.rate.matern32.d1"),
            Map.entry("IMSE's slope, exponential", "theorem3.rate.exp.d1"),
            Map.entry("IPFS under its bound", "theorem5.exponential.normal"),
            Map.entry("decay of mn·MSE's tail", "theorem6.decay"),
            Map.entry("true error / MSE", "predictor.mse.matern52"),
            Map.entry("coverage of 95% intervals", "predictor.coverage.matern52"),
            Map.entry("digits of 50-digit values", "reference.digits"),
            Map.entry("worst scaled residual", "backend.(residual|large|scale).(?!runs).*"));

    public static Claims of(VerificationResults results) {
        Checks checks = new Checks(results);
        List<List<String>> rows = new ArrayList<>();
        for (Map.Entry<String, String> claim : MAIN) {
            List<CheckResult> entries = checks.matching(claim.getValue());
            entries.stream()
                    .min(ChecksPart.CLOSEST_TO_FAILING)
                    .ifPresent(closest -> rows.add(Stream.concat(
                                    Stream.of(claim.getKey(), ChecksPart.requirement(closest)),
                                    checks.backends().stream().map(backend -> cell(entries, backend)))
                            .toList()));
        }
        rows.add(Stream.concat(
                        Stream.of("checks of the backend passed", "all"),
                        checks.backends().stream()
                                .map(backend -> ChecksPart.score(ChecksPart.evidenceOn(backend, checks.entries()))))
                .toList());
        return new Claims(
                Stream.concat(Stream.of("claim", "expected"), checks.backends().stream())
                        .toList(),
                rows);
    }

    /** The counts in words, with what is no evidence on a backend set apart. */
    public static String counts(VerificationResults results) {
        return results.passed() + " passed, " + results.failed() + " failed" + ChecksPart.setApart(results.checks());
    }

    private static String cell(List<CheckResult> entries, String backend) {
        return entries.stream()
                .filter(entry -> entry.backend().equals(backend))
                .min(ChecksPart.CLOSEST_TO_FAILING)
                .map(entry -> (entry.passed() ? "" : Block.Table.FAILED + " ") + Units.trimmed(entry.measured(), 4))
                .orElse("not run");
    }

    /** For a terminal or a build's log, whose encoding is unknown. */
    public Claims inAscii() {
        return new Claims(
                header,
                rows.stream()
                        .map(row -> row.stream().map(Claims::ascii).toList())
                        .toList());
    }

    private static String ascii(String text) {
        Map<String, String> words =
                Map.of("·", "*", "σ²", "sigma^2", "γ", "gamma", "é", "e", "±", "+-", "≤", "<=", "≥", ">=", "−", "-");
        return words.keySet().stream()
                .reduce(text, (done, symbol) -> done.replace(symbol, words.getOrDefault(symbol, symbol)));
    }
}
