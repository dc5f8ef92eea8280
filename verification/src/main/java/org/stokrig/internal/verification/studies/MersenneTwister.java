package org.stokrig.internal.verification.studies;

/**
 * Matsumoto and Nishimura's MT19937, seeded from one integer and giving 53-bit doubles, as MATLAB's default generator
 * does. That of Commons RNG seeds only from an array, which gives another stream.
 */
final class MersenneTwister {
    private static final int WORDS = 624;
    private static final int SHIFT = 397;

    private final int[] state = new int[WORDS];
    private int at;

    MersenneTwister(int seed) {
        state[0] = seed;
        for (int i = 1; i < WORDS; i++) {
            state[i] = 1812433253 * (state[i - 1] ^ (state[i - 1] >>> 30)) + i;
        }
    }

    double nextDouble() {
        int high = nextWord() >>> 5;
        int low = nextWord() >>> 6;
        return (((long) high << 26) | low) * 0x1p-53;
    }

    private int nextWord() {
        int following = (at + 1) % WORDS;
        int joined = (state[at] & 0x80000000) | (state[following] & 0x7fffffff);
        int word = state[(at + SHIFT) % WORDS] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
        state[at] = word;
        at = following;
        word ^= word >>> 11;
        word ^= (word << 7) & 0x9d2c5680;
        word ^= (word << 15) & 0xefc60000;
        return word ^ (word >>> 18);
    }
}
