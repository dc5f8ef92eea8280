package org.stokrig.linalg;

/**
 * The {@link java.util.ServiceLoader} entry of a backend. Creating a provider must not load the backend's library,
 * which may be missing.
 *
 * <p>With your jar beside {@code stokrig.jar} on the class path of {@code org.stokrig.cli.Stokrig}, the commands
 * {@code backends}, {@code verify} and {@code bench} include it.
 */
public interface BackendProvider {
    /** The name of the backend. */
    String name();

    /**
     * Loads the backend.
     *
     * @throws BackendUnavailableException with the cause and the remedy, if it cannot run here
     */
    Backend load();
}
