package org.stokrig.internal.backends;

/**
 * How many tiles of each strip of L are final. It lets a thread work just behind the threads whose tiles it needs, with
 * no barrier between steps.
 */
public interface Progress {
    /** For a finished factor, or one that a single thread is making: nothing to wait for. */
    Progress NONE = new Progress() {
        @Override
        public void publish(int strip, int count) {}

        @Override
        public void await(int strip, int count) {}

        @Override
        public void abandon() {}
    };

    void publish(int strip, int count);

    void await(int strip, int count);

    /** Ends all waits, now and later, as some tiles will never be final. */
    void abandon();
}
