package org.stokrig.internal.backends;

import java.util.regex.Pattern;

/** Reads a library's version from the name of its jar, since not all of them have it in their manifest. */
public final class LibraryVersion {
    private LibraryVersion() {}

    /** The version of the jar that holds {@code member}. */
    public static String of(Class<?> member) {
        var source = member.getProtectionDomain().getCodeSource();
        String location = source == null ? "" : String.valueOf(source.getLocation());
        var matcher = Pattern.compile("-(\\d[^/]*)\\.jar$").matcher(location);
        return matcher.find() ? matcher.group(1) : "(version unknown)";
    }
}
