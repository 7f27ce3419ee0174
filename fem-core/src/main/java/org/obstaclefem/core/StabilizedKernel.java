package org.obstaclefem.core;

/**
 * The mixed form plus the residual R = L u − λ − f, tested with w(v) = δ b·∇v − θ s S v:
 *
 * <pre>
 *   A = a(u,v) + (Lu, w(v))    D = (ξ, v + w(v))    B = (ξ, u − sLu)    C = s (ξ,η)
 *   f = (f, v + w(v))          g = (g − s f, ξ)</pre>
 *
 * <p>Here θ = 1, which is symmetric without advection, and stable for every element pair while α stays below the
 * inverse constant. The stabilized and the Nitsche families both build on it.
 */
public record StabilizedKernel(Alpha alpha) implements Kernel {
    /** The same with another θ: 0 needs no second derivatives of v, and −1 is stable for every α. */
    public Kernel withTheta(double theta) {
        return theta == 1 ? this : new Skewed(this, theta);
    }

    @Override
    public double s(Triangle triangle) {
        return alpha.s(triangle);
    }

    @Override
    public double a(Point p, Shape u, Shape v) {
        return p.weak(u, v) + p.strong(u) * w(p, v, 1);
    }

    @Override
    public double b(Point p, double xi, Shape v) {
        return xi * (v.value() - p.s() * p.strong(v));
    }

    @Override
    public double c(Point p, double xi, double eta) {
        return p.s() * xi * eta;
    }

    @Override
    public double d(Point p, double xi, Shape v) {
        return xi * (v.value() + w(p, v, 1));
    }

    @Override
    public double f(Point p, Shape v) {
        return d(p, p.load(), v);
    }

    @Override
    public double g(Point p, double obstacle, double xi) {
        return (obstacle - p.s() * p.load()) * xi;
    }

    @Override
    public boolean coversWholeEquation() {
        return true;
    }

    private static double w(Point p, Shape v, double theta) {
        return p.upwind(v) - theta * p.s() * p.symmetricPart(v);
    }

    private record Skewed(StabilizedKernel base, double theta) implements Kernel {
        @Override
        public double s(Triangle triangle) {
            return base.s(triangle);
        }

        @Override
        public double a(Point p, Shape u, Shape v) {
            return p.weak(u, v) + p.strong(u) * w(p, v, theta);
        }

        @Override
        public double b(Point p, double xi, Shape v) {
            return base.b(p, xi, v);
        }

        @Override
        public double c(Point p, double xi, double eta) {
            return base.c(p, xi, eta);
        }

        @Override
        public double d(Point p, double xi, Shape v) {
            return xi * (v.value() + w(p, v, theta));
        }

        @Override
        public double f(Point p, Shape v) {
            return d(p, p.load(), v);
        }

        @Override
        public double g(Point p, double obstacle, double xi) {
            return base.g(p, obstacle, xi);
        }

        @Override
        public boolean isSymmetric() {
            return false;
        }

        @Override
        public boolean coversWholeEquation() {
            return true;
        }
    }
}
