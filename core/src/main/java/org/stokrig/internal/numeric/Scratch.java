package org.stokrig.internal.numeric;

/** One reusable work array per thread, so that inner loops allocate nothing. Its contents are arbitrary. */
public final class Scratch {
    @SuppressWarnings("ThreadLocalUsage") // Each Scratch is itself a static constant.
    private final ThreadLocal<double[]> arrays = ThreadLocal.withInitial(() -> new double[0]);

    /** This thread's array, with at least {@code length} entries. */
    public double[] atLeast(int length) {
        double[] array = arrays.get();
        if (array.length < length) {
            array = new double[length];
            arrays.set(array);
        }
        return array;
    }
}
