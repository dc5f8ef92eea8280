package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header and the separator together: the header is the line that names the wanted columns and has numbers
 * below them. A title may name them too, but has the true header between it and the numbers.
 */
final class HeaderSearch {
    /** Comments, units and failed runs may come between a header and its first number. */
    private static final int LINES_TO_FIRST_NUMBER = 50;

    private final Opening opening;
    private final RequiredColumns wanted;
    private final List<String> folded;

    /** The lines that the search has read as a header. */
    private final List<Candidate> tried = new ArrayList<>();

    private boolean numbersBelow;

    /** The first lines of a table, numbered from 0. */
    interface Opening {
        /** Reads up to this line, and says whether it is there and within the bounds of the search. */
        boolean has(int index);

        /** Whether {@link #has} would answer without waiting. */
        boolean isReady(int index);

        /** The separators worth trying on a line, the likeliest first. */
        String separators(int index);

        /** The line's cells, without a comment's mark; none if it cannot be split in this way. */
        String[] cells(int index, char separator);
    }

    /**
     * A line read as a header.
     *
     * @param columns those that have a wanted name
     * @param matches how many of the wanted names it has
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Candidate(int index, char separator, String[] names, BitSet columns, int matches, Layout layout) {}

    HeaderSearch(Opening opening, RequiredColumns wanted) {
        this.opening = opening;
        this.wanted = wanted;
        this.folded = wanted.names().stream().map(Names::fold).toList();
    }

    /** The header; if no line has all the names, the line that comes closest; null if all are empty. */
    @Nullable
    Candidate find() {
        Candidate found = findNames();
        if (wanted.kind() != RequiredColumns.Kind.RUNS || found == null) {
            return found;
        }
        for (Candidate line : tried) {
            if (line.names().length > 1
                    && Names.clean(line.names()[0]).equals(TransposedRows.RUN_NUMBER)
                    && NumberText.isNumber(line.names()[1])) {
                return as(Layout.TRANSPOSED, line);
            }
            if (!numbersBelow && !isComplete(line) && RecordRows.isHeader(line.names())) {
                return as(Layout.RECORDS, line);
            }
        }
        return numbersBelow ? found : transposed().orElse(found);
    }

    /** The first line of a table in which each wanted name starts a line, and the response's goes on with numbers. */
    private Optional<Candidate> transposed() {
        List<Candidate> wide =
                tried.stream().filter(line -> Row.filled(line.names()) > 2).toList();
        List<String> firsts =
                wide.stream().map(line -> Names.fold(line.names()[0])).toList();
        if (!firsts.containsAll(folded)) {
            return Optional.empty();
        }
        Candidate response = wide.get(firsts.indexOf(folded.get(0)));
        if (2 * Arrays.stream(response.names()).filter(NumberText::isValue).count() <= Row.filled(response.names())) {
            return Optional.empty();
        }
        return wide.stream()
                .map(line -> read(line.index(), response.separator()))
                .filter(line -> Row.filled(line.names()) >= Row.filled(response.names()))
                .findFirst()
                .map(line -> as(Layout.TRANSPOSED, line));
    }

    private Candidate as(Layout layout, Candidate line) {
        return new Candidate(line.index(), line.separator(), line.names(), line.columns(), folded.size(), layout);
    }

    private @Nullable Candidate findNames() {
        List<Candidate> complete = new ArrayList<>();
        Candidate closest = null;
        long closestScore = -1;
        boolean mayWait = true;
        for (int i = 0; (mayWait || opening.isReady(i)) && opening.has(i); i++) {
            for (int k = complete.size() - 1; k >= 0; k--) {
                if (hasNumberBelow(complete.get(k), i)) {
                    numbersBelow = true;
                    return complete.get(k);
                }
            }
            if (!complete.isEmpty() && i > complete.get(complete.size() - 1).index() + LINES_TO_FIRST_NUMBER) {
                break;
            }
            Candidate candidate = at(i);
            if (Row.filled(candidate.names()) == 0) {
                continue;
            }
            tried.add(candidate);
            if (isComplete(candidate)) {
                complete.add(candidate);
                mayWait = false;
                continue;
            }
            boolean numbers = Arrays.stream(candidate.names()).anyMatch(NumberText::isNumber);
            long score = numbers && candidate.matches() == 0 ? 0 : score(candidate);
            if (score > closestScore) {
                closest = candidate;
                closestScore = score;
            }
            mayWait &= !numbers;
        }
        return complete.stream()
                .max(Comparator.comparing(candidate -> candidate.separator() != ' '))
                .orElse(closest);
    }

    /** One line as a header, with the separator that shows the most of the wanted names. */
    Candidate at(int index) {
        Candidate best = null;
        for (char separator : opening.separators(index).toCharArray()) {
            Candidate candidate = read(index, separator);
            if (best == null || candidate.matches() > best.matches() || best.names().length == 0) {
                best = candidate;
            }
            if (isComplete(best)) {
                break;
            }
        }
        return Objects.requireNonNull(best);
    }

    boolean isComplete(Candidate candidate) {
        return candidate.matches() == folded.size()
                && (wanted.kind() != RequiredColumns.Kind.RUNS || Row.filled(candidate.names()) > 1);
    }

    private Candidate read(int index, char separator) {
        String[] names = opening.cells(index, separator);
        Set<String> missing = new HashSet<>(folded);
        Set<String> all = Set.copyOf(folded);
        BitSet columns = new BitSet();
        for (int j = 0; j < names.length; j++) {
            String name = Names.fold(names[j]);
            columns.set(j, all.contains(name));
            missing.remove(name);
        }
        int matches = 0;
        for (String name : folded) {
            matches += missing.contains(name) ? 0 : 1;
        }
        return new Candidate(index, separator, names, columns, matches, Layout.COLUMNS);
    }

    private boolean hasNumberBelow(Candidate header, int index) {
        String[] cells = opening.cells(index, header.separator());
        if (cells.length < Row.filled(header.names()) || Row.filled(cells) > header.names().length + 1) {
            return false;
        }
        for (int j = header.columns().nextSetBit(0);
                j >= 0;
                j = header.columns().nextSetBit(j + 1)) {
            if (NumberText.isValue(cells[j])) {
                return true;
            }
        }
        return false;
    }

    /** By the wanted names that it has, then by standing right above numbers, then by its width. */
    private long score(Candidate candidate) {
        return (2L * candidate.matches() + (isAboveNumbers(candidate) ? 1 : 0)) * (Limits.COLUMNS + 1)
                + candidate.names().length;
    }

    private boolean isAboveNumbers(Candidate candidate) {
        int below = candidate.index() + 1;
        if (!opening.isReady(below) || !opening.has(below)) {
            return false;
        }
        String[] cells = opening.cells(below, candidate.separator());
        return cells.length == candidate.names().length && Arrays.stream(cells).anyMatch(NumberText::isNumber);
    }
}
