package org.obstaclefem.core.internal.contact;

/** The state of a contact condition: 1 on the lower obstacle, −1 on the upper, and 0 when free. */
final class State {
    private State() {}

    /** For a value that lies so far below the lower bound, and so far below the upper. */
    static byte of(double belowLower, double belowUpper) {
        if (belowLower > 0) {
            return 1;
        }
        return (byte) (belowUpper < 0 ? -1 : 0);
    }
}
