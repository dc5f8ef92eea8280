package org.stokrig.internal.solver;

/**
 * The bytes of one design's fit.
 *
 * @param least what it cannot do without, at its peak
 * @param wanted what it can put to use, at its peak
 * @param kept what the finished model holds, if the fit had all that it wanted
 */
public record MemoryNeed(double least, double wanted, double kept) {
    /** A fit that holds these bytes from start to end. */
    public static MemoryNeed keeping(double bytes) {
        return new MemoryNeed(Memory.HEADROOM * bytes, Memory.HEADROOM * bytes, bytes);
    }
}
