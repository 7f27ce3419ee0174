package org.obstaclefem.adaptivity.internal.equilibration;

import java.util.Arrays;
import java.util.stream.Stream;
import org.obstaclefem.core.Cell;
import org.obstaclefem.core.Field;
import org.obstaclefem.core.Shape;
import org.obstaclefem.core.data.Term;

/** The ingredients at the points of one triangle after another, on the rule that it needs. For one thread. */
final class Points {
    /** f + μ − c (v + shift), μ, and the distance of v from the obstacle that μ presses on. */
    final double[] source, mu, gap;

    /** u_h and v; v only if asked for, or needed for the reaction. */
    final Shape[] u, v;

    private final Ingredients in;
    private final Cell[] cells;
    private final Field.Sampler[] samplers;
    private final Admissible.On[] admissible;
    private final double[][] tables;
    private final boolean reacts;

    Points(Ingredients in) {
        this.in = in;
        cells = new Cell[] {
            in.solution().cell(in.rules().plain()),
            in.solution().cell(in.rules().fine())
        };
        samplers = Arrays.stream(cells).map(in.solution().displacement()::on).toArray(Field.Sampler[]::new);
        admissible = Arrays.stream(cells)
                .map(cell -> in.admissible().new On(cell, true))
                .toArray(Admissible.On[]::new);
        tables = Arrays.stream(cells)
                .map(cell -> in.pressure().basis.table(cell.rule()))
                .toArray(double[][]::new);
        reacts = in.solution().problem().terms().contains(Term.REACTION);
        int most = Math.max(cells[0].size(), cells[1].size());
        source = new double[most];
        mu = new double[most];
        gap = new double[most];
        u = Stream.generate(Shape::new).limit(most).toArray(Shape[]::new);
        v = Stream.generate(Shape::new).limit(most).toArray(Shape[]::new);
    }

    Cell moveTo(int t) {
        return moveTo(t, false);
    }

    Cell moveTo(int t, boolean withV) {
        int which = in.admissible().kinked.get(t) ? 1 : 0;
        Cell cell = cells[which];
        cell.moveTo(t);
        double shift = in.shifts()[in.part(t)];
        double scale = in.scales()[in.part(t)];
        int sign = in.pressure().sign(t);
        for (int q = 0; q < cell.size(); q++) {
            Shape own = samplers[which].at(q);
            u[q].set(own.value(), own.dx(), own.dy(), 0);
            if (withV || reacts) {
                admissible[which].at(q, v[q]);
                gap[q] = sign == 0 ? 0 : admissible[which].gap(sign);
            }
            mu[q] = scale * in.pressure().at(t, tables[which], q);
            source[q] = cell.load(q)
                    + in.defects().inTriangle(t)
                    + mu[q]
                    - (reacts ? cell.reaction(q) * (v[q].value() + shift) : 0);
        }
        return cell;
    }
}
