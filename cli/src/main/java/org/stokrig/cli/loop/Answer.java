package org.stokrig.cli.loop;

/**
 * What came of asking the simulator for one run.
 *
 * @param response NaN if the run failed
 * @param problem why it failed, with the program's own message; empty if it did not
 */
record Answer(double response, String problem) {
    static Answer failure(String problem) {
        return new Answer(Double.NaN, problem);
    }
}
