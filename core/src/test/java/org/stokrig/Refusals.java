package org.stokrig;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Bad arguments, as the library refuses them. */
public final class Refusals {
    private Refusals() {}

    public static void refused(ThrowingCallable call, String... causes) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(causes);
    }
}
