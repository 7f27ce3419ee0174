package org.obstaclefem.nonlinear;

import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.data.Law;

/**
 * Finds a pole of a formula in u, such as that of u/(K + u). The formula has another branch beyond it, which solves the
 * equation too but means nothing. For one thread.
 */
final class Poles {
    /** So many halvings place a pole to its last digits. */
    private static final int HALVINGS = 80;

    /** Of a pole's size, or of this share of its distance if it is near 0: how close to it the law is tried. */
    private static final double CLOSE = 1e-9, OF_DISTANCE = 1e-6;

    /** From a thousand times as far away, even a pole of the order ½ grows by more than this. 0/0 does not. */
    private static final double GROWTH = 10;

    private static final Bounds ANY_TIME = new Bounds(0, 0, true);

    private final ScalarFunction datum;
    private final Law law;
    private final boolean usesPlace;

    /** No pole lies between these two values, and each is one unless the flag says that the search merely ended there. */
    private final double[] ends = {Double.NaN, Double.NaN};

    private final boolean[] isPole = new boolean[2];
    private Bounds x = ANY_TIME, y = ANY_TIME;

    Poles(ScalarFunction datum) {
        this.datum = datum;
        law = datum.law().orElseThrow();
        usesPlace = law.dependsOn(Law.Variable.X) || law.dependsOn(Law.Variable.Y);
    }

    /** The first pole on the way from a value on the right branch to u; NaN if there is none, or no bounds tell. */
    double between(double atX, double atY, double home, double u) {
        int way = u > home ? 1 : 0;
        double sign = 2 * way - 1;
        if (usesPlace || !(isPole[way] || sign * u <= sign * ends[way])) {
            x = new Bounds(atX, atX, true);
            y = new Bounds(atY, atY, true);
            double found = firstUnbounded(home, u, HALVINGS);
            isPole[way] = !Double.isNaN(found) && blowsUp(found, home);
            // Where a law merely ends, as a root does, nothing beyond needs a search.
            ends[way] = isPole[way] ? found : Double.isNaN(found) ? u : sign * Double.POSITIVE_INFINITY;
        }
        return isPole[way] && sign * u >= sign * ends[way] ? ends[way] : Double.NaN;
    }

    private double firstUnbounded(double from, double to, int halvings) {
        if (datum.bounds(x, y, ANY_TIME, new Bounds(Math.min(from, to), Math.max(from, to), true))
                .filter(range -> !Double.isFinite(range.high() - range.low()))
                .isEmpty()) {
            return Double.NaN;
        }
        double middle = (from + to) / 2;
        if (halvings == 0 || middle == from || middle == to) {
            return from;
        }
        double first = firstUnbounded(from, middle, halvings - 1);
        return Double.isNaN(first) ? firstUnbounded(middle, to, halvings - 1) : first;
    }

    private boolean blowsUp(double place, double home) {
        double step =
                Math.copySign(CLOSE * Math.max(Math.abs(place), OF_DISTANCE * Math.abs(home - place)), home - place);
        return place != home
                && Math.abs(law.at(x.low(), y.low(), place + step, 0))
                        > GROWTH * Math.abs(law.at(x.low(), y.low(), place + 1000 * step, 0));
    }
}
