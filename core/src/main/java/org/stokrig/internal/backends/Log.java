package org.stokrig.internal.backends;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Tells the application, through the {@link System.Logger} {@value #NAME}, why it has not got the fastest code. */
public final class Log {
    public static final String NAME = "org.stokrig";

    private static final Set<String> SAID = ConcurrentHashMap.newKeySet();

    private Log() {}

    /** Logs a message the first time that it comes. */
    public static void once(String message) {
        if (SAID.add(message)) {
            System.getLogger(NAME).log(System.Logger.Level.INFO, message);
        }
    }
}
