package org.stokrig.model;

/**
 * The part of the mean response that is a regression f(x)ᵀβ on the d covariates x. Each constant names the functions f.
 * The coefficients β are estimated by generalised least squares.
 */
public enum Trend {
    /** The process has mean zero. */
    NONE,
    /** An unknown constant. */
    CONSTANT,
    /** 1, x₁, …, x_d. */
    LINEAR,
    /** The linear terms, then x₁², x₁x₂, …, x₁x_d, x₂², …, x_d². */
    QUADRATIC
}
