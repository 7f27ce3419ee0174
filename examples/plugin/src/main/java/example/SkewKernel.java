package example;

import org.obstaclefem.core.Alpha;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Shape;

/**
 * A nonsymmetric kernel: the residual is tested with the operator itself, w(v) = s L v, as in Galerkin least squares. It
 * asks the point for the equation, so it covers tensors, advection, reaction and time.
 */
record SkewKernel(Alpha alpha) implements Kernel {
    @Override
    public double s(Triangle triangle) {
        return alpha.s(triangle);
    }

    @Override
    public double a(Point p, Shape u, Shape v) {
        return p.weak(u, v) + p.s() * p.strong(u) * p.strong(v);
    }

    @Override
    public double b(Point p, double xi, Shape u) {
        return xi * (u.value() - p.s() * p.strong(u));
    }

    @Override
    public double c(Point p, double xi, double eta) {
        return p.s() * xi * eta;
    }

    @Override
    public double d(Point p, double xi, Shape v) {
        return xi * (v.value() + p.s() * p.strong(v));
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
    public boolean isSymmetric() {
        return false;
    }

    @Override
    public boolean coversWholeEquation() {
        return true;
    }
}
