package org.obstaclefem.adaptivity.time;

import java.util.List;
import java.util.Random;
import org.obstaclefem.core.BoundaryCondition;
import org.obstaclefem.core.Problem;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.data.TimeFunction;
import org.obstaclefem.core.data.Timeline;
import org.obstaclefem.problems.Formula;

/**
 * A seeded problem on (−1, 1)² up to t = 1, made for u = g(t) + A(t) max(|x − c|² − ρ(t)², 0)² over the level obstacle g.
 * At one moment something happens to g or to A.
 */
record MovingFront(Kind kind, boolean asLambdas, Problem problem) {
    enum Kind {
        SMOOTH,
        /** A has a kink, so the load jumps. */
        LOAD_JUMP,
        /** The obstacle changes its speed. */
        OBSTACLE_KINK,
        /** The obstacle and the boundary values jump. */
        OBSTACLE_JUMP,
        /** The obstacle falls, and an event lets u fall with it. */
        EVENT
    }

    static MovingFront of(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Kind kind = List.of(Kind.values()).get((int) (seed % Kind.values().length));
        boolean asLambdas = random.nextBoolean();
        double moment = random.nextDouble(0.15, 0.85), size = random.nextDouble(0.2, 1);
        double kappa = Math.pow(10, random.nextDouble(-1.3, 0)), swing = random.nextDouble(0.05, 0.25);
        double pace = random.nextDouble(1, 7), growth = random.nextDouble(-0.5, 1);
        String late = "(t > " + moment + ")", since = "max(t - " + moment + ", 0)";
        String angle = "(" + pace + "*t + " + random.nextDouble(6) + ")";
        String radius = "(0.5 + " + swing + "*sin" + angle + ")",
                radiusRate = "(" + swing * pace + "*cos" + angle + ")";
        String distance = "((x - " + random.nextDouble(0.2) + ")^2 + (y + " + random.nextDouble(0.2) + ")^2)";
        String level = "(" + distance + " - " + radius + "^2)";
        double bend = kind == Kind.LOAD_JUMP ? 2 * size : 0, turn = kind == Kind.OBSTACLE_KINK ? -size : 0;
        double lift =
                switch (kind) {
                    case OBSTACLE_JUMP -> size / 2;
                    case EVENT -> -size;
                    default -> 0;
                };
        String amplitude = "(1 + (" + growth + ")*t + " + bend + "*" + since + ")";
        String amplitudeRate = "(" + growth + " + if(" + late + ", " + bend + ", 0))";
        String floor = "(0.3*t + (" + turn + ")*" + since + " + if(" + late + ", " + lift + ", 0))";
        String u = floor + " + " + amplitude + "*max(" + level + ", 0)^2";
        String free = amplitudeRate + "*" + level + "^2 - " + amplitude + "*(4*" + level + "*" + radius + "*"
                + radiusRate + " + " + 8 * kappa + "*(" + level + " + " + distance + "))";
        String load = "0.3 + if(" + late + ", " + turn + ", 0) + if(" + level + " > 0, " + free + ", "
                + -kappa * random.nextDouble(1, 4) + ")";
        Timeline times = new Timeline(1, 1, 1, datum(u, asLambdas));
        if (kind == Kind.EVENT) {
            times = times.withEvent(before -> (x, y) -> before.at(x, y) + lift, moment);
        }
        return new MovingFront(
                kind,
                asLambdas,
                Problem.builder()
                        .coefficient(ScalarFunction.constant(kappa))
                        .load(datum(load, asLambdas))
                        .lower(datum(floor, asLambdas))
                        .boundary(BoundaryCondition.value(datum(u, asLambdas)))
                        .time(times)
                        .build());
    }

    private static ScalarFunction datum(String text, boolean asLambda) {
        Formula formula = Formula.parse(text);
        return asLambda ? TimeFunction.of(formula::valueInTime) : formula;
    }

    Problem withTolerance(double tolerance) {
        Timeline times = problem.timeline().orElseThrow();
        return problem.withTimeline(new Timeline(1, 0, 1, times.initial(), tolerance, times.events()));
    }
}
