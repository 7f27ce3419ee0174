package org.obstaclefem.core.internal.fields;

import java.util.Optional;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Bounds;
import org.obstaclefem.core.element.Basis;
import org.obstaclefem.core.internal.assembly.Setting;
import org.obstaclefem.core.space.Space;
import org.obstaclefem.internal.runs.PolynomialField;
import org.obstaclefem.mesh.Mesh;

/**
 * A computed field plus the offset that was taken out of the data.
 *
 * @param unknowns those of the shifted field; the array is shared, so only read it
 * @param contact for each triangle 1 or −1 if it lies wholly on that obstacle; empty if that is not known
 */
public record Displacement(Space space, double[] unknowns, PolynomialField shifted, double offset, byte[] contact)
        implements PolynomialField {
    public static Displacement of(Setting setting, double[] u, double[] interior, byte[] contact) {
        return new Displacement(
                setting.space(), u, (PolynomialField) setting.space().field(u, interior), setting.offset(), contact);
    }

    /** The contact without its rim, where a finer mesh may well differ. */
    public byte[] deepContact(Mesh mesh) {
        byte[] seen = new byte[mesh.vertexCount()];
        for (int t = 0; t < contact.length; t++) {
            for (int i = 0; i < 3; i++) {
                seen[mesh.distinctVertex(mesh.vertex(t, i))] |= (byte) (1 << (contact[t] + 1));
            }
        }
        byte[] deep = new byte[mesh.triangleCount()];
        for (int t = 0; t < contact.length; t++) {
            int around = 0;
            for (int i = 0; i < 3; i++) {
                around |= seen[mesh.distinctVertex(mesh.vertex(t, i))];
            }
            if (Integer.bitCount(around) == 1) {
                deep[t] = contact[t];
            }
        }
        return deep;
    }

    @Override
    public Basis basis() {
        return shifted.basis();
    }

    @Override
    public void fetch(int[] triangles, int count, double[][] out) {
        shifted.fetch(triangles, count, out);
    }

    @Override
    public int degree() {
        return shifted.degree();
    }

    @Override
    public boolean isContinuous() {
        return shifted.isContinuous();
    }

    @Override
    public Sampler on(Cell cell) {
        Sampler sampler = shifted.on(cell);
        return offset == 0
                ? sampler
                : new Sampler() {
                    @Override
                    public Shape at(int q) {
                        return raised(sampler.at(q));
                    }

                    @Override
                    public Shape firstOrder(int q) {
                        return raised(sampler.firstOrder(q));
                    }

                    private Shape raised(Shape u) {
                        return u.set(u.value() + offset, u.dx(), u.dy(), u.operator());
                    }

                    @Override
                    public double value(int q) {
                        return sampler.value(q) + offset;
                    }
                };
    }

    @Override
    public Optional<Bounds> range(int from, int to) {
        return shifted.range(from, to).map(b -> new Bounds(b.low() + offset, b.high() + offset, false));
    }
}
