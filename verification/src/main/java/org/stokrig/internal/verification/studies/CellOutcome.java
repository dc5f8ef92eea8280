package org.stokrig.internal.verification.studies;

import java.io.Serializable;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.linalg.Backend;

/** How the computing of a {@link Cell} ended. */
public sealed interface CellOutcome extends Serializable permits CellResult, CellOutcome.LackOfMemory {
    /** The cell did not fit into memory, which says nothing about its rows. It is never saved. */
    record LackOfMemory(String reason) implements CellOutcome {}

    /** {@link CellResult#compute}, where a lack of memory ends this cell alone. */
    static CellOutcome of(Cell cell, Backend backend) {
        try {
            return CellResult.compute(cell, backend);
        } catch (LackOfMemoryException e) {
            return new LackOfMemory(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            return new LackOfMemory("Java ran out of memory (" + e.getMessage() + "); raise its limit with -Xmx");
        }
    }
}
