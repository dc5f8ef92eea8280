package org.stokrig.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Enumeration;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.stokrig.io.InputException;
import org.stokrig.model.Observations;

/** A table beyond a limit is refused, even if it has no end; within them, its length costs no memory. */
class LimitsTest {
    private static RunTable read(String start, LongFunction<String> piece, long pieces) {
        InputStream stream = new SequenceInputStream(new Enumeration<InputStream>() {
            private long index = -1;

            @Override
            public boolean hasMoreElements() {
                return index < pieces;
            }

            @Override
            public InputStream nextElement() {
                String text = index++ < 0 ? start : piece.apply(index);
                return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
            }
        });
        // SequenceInputStream would run through all of its pieces to close them.
        InputStream unclosed = new FilterInputStream(stream) {
            @Override
            public void close() {}
        };
        return RunTable.read(List.of(TableInput.of(unclosed, "runs", TableFormat.DETECT)), Tables.USUAL);
    }

    private static void assertRefused(String start, LongFunction<String> piece, String cause) {
        assertThatThrownBy(() -> read(start, piece, Long.MAX_VALUE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void endlessInputIsRefusedAtALimit() {
        assertRefused("", i -> "x".repeat(1000), "line 1: the line is longer than the limit");
        assertRefused("", i -> "no header here\n", "there is no column");
        assertRefused("design,x,y\n", i -> "d" + i + ",1,1\n", "line 10002, column 'design': there are more designs");
        assertRefused("design,x,y\na,1,1\n\"", i -> "a,1,1\n", "line 3: a quote is opened");
    }

    @Test
    void columnsAreLimited() {
        String commas = ",".repeat(Limits.COLUMNS - 3);
        assertThat(Tables.read("design,x,y" + commas + "\na,1,1" + commas).designs())
                .hasSize(1);
        assertThatThrownBy(() -> Tables.read("design,x,y," + commas + "\n"))
                .hasMessageContaining("more columns than the limit");
    }

    @Test
    @Tag("slow")
    void tenMillionRowsNeedLittleMemory() throws Exception {
        Process child = Jvm.start(LimitsTest.class, "-Xmx32m");
        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualToIgnoringWhitespace("10000000 runs at 1000 points");
        assertThat(child.waitFor()).isZero();
    }

    /** The child of {@link #tenMillionRowsNeedLittleMemory}. */
    public static void main(String[] unused) {
        String block = IntStream.range(0, 1000)
                .mapToObj(i -> "a," + i + ".5,0." + i + "\n")
                .collect(Collectors.joining());
        Observations runs = read("design,x,y\n", i -> block, 10_000).designs().get("a");
        System.out.println(runs.runs() + " runs at " + runs.size() + " points");
    }
}
