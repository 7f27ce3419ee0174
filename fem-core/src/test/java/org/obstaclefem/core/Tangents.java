package org.obstaclefem.core;

import org.obstaclefem.core.data.Linearization;
import org.obstaclefem.core.data.StubLaw;

/** Made-up numbers for the linearization of κ = u and f = −u². */
public final class Tangents implements Linearization, Linearization.Sampler {
    public static final double SCALE = 2.25, LOAD = 9, REACTION = 0.75;

    public static final Problem PROBLEM =
            Problem.builder().coefficient(StubLaw.U).load(StubLaw.U).build().linearized(new Tangents());

    @Override
    public Sampler on(Cell cell) {
        return this;
    }

    @Override
    public BoundaryCondition onSide(int side, BoundaryCondition condition) {
        return condition;
    }

    @Override
    public double energy(Solution solution) {
        return Double.NaN;
    }

    @Override
    public Tangent diffusion(int q) {
        return new Tangent(2, 1, 3, 0.5, -1, 4, 6, 0);
    }

    @Override
    public boolean isUniform() {
        return true;
    }

    @Override
    public double scale() {
        return SCALE;
    }

    @Override
    public double load(int q) {
        return LOAD;
    }

    @Override
    public double load(int q, double u) {
        return -u * u;
    }

    @Override
    public double reaction(int q) {
        return REACTION;
    }

    @Override
    public double divergence(int q, double v, double dx, double dy, double dxx, double dxy, double dyy) {
        return v * (dxx + dyy) + dx * dx + dy * dy;
    }
}
