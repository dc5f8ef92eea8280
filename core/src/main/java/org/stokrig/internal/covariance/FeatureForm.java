package org.stokrig.internal.covariance;

import org.stokrig.kernel.Kernel;

/** A family whose kernels are exact sums of finitely many {@link Features}. */
public interface FeatureForm {
    /** The number of features, which may be too large for an integer. */
    double rank(int dimension);

    Exact features(Kernel kernel, int dimension);

    /** Features whose squares are each a power of the kernel's one shape parameter, times what is free of it. */
    interface Exact extends Features {
        int shapePower(int feature);
    }
}
