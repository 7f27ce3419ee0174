package org.obstaclefem.problems;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.obstaclefem.InputException;
import org.obstaclefem.core.Quantity;
import org.obstaclefem.core.ScalarFunction;
import org.obstaclefem.core.Shape;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.problems.grid.DataGrid;
import org.obstaclefem.problems.internal.Compiled;
import org.obstaclefem.support.Messages;

/** The parameters and the data of a problem file, and with them its formulas and numbers. */
final class Parameters {
    /** What a quantity's formula has beside the usual names, in the order in which it gets them. */
    static final List<String> FIELDS = List.of("u", "ux", "uy", "lambda");

    private final Expressions expressions = new Expressions();
    private final Map<String, Expression> values = new LinkedHashMap<>();
    private final Map<String, Integer> tables = new HashMap<>();
    private final Set<String> defined;

    Parameters(Map<String, Entry> entries, Map<String, String> overrides, Map<String, DataGrid> data, boolean hasTime) {
        defined = entries.keySet();
        for (String name : overrides.keySet()) {
            if (!entries.containsKey(name)) {
                throw new InputException("--set: " + Messages.unknown("parameter", name, entries.keySet()));
            }
        }
        data.forEach((name, grid) -> tables.put(name, expressions.add(grid)));
        if (hasTime && !defined.contains("t")) {
            values.put("t", expressions.t);
        }
        entries.forEach((name, entry) -> {
            requireName(name, entry, "a parameter");
            String override = overrides.get(name);
            values.put(name, override == null ? expression(entry, values) : overridden(name, override));
        });
    }

    static void requireName(String name, Entry entry, String what) {
        if (FormulaParser.isReserved(name) || !FormulaParser.NAME.matcher(name).matches()) {
            throw entry.complaint(Messages.quote(name) + " cannot name " + what
                    + "; expected letters, digits and _, and no variable or function of formulas");
        }
    }

    Set<String> names() {
        return defined;
    }

    private Expression overridden(String name, String text) {
        try {
            return FormulaParser.parse(text, expressions, values, tables);
        } catch (InputException e) {
            throw e.at("--set " + name);
        }
    }

    private Expression expression(Entry entry, Map<String, Expression> names) {
        if (entry.value() instanceof Number number) {
            return expressions.constant(number.doubleValue());
        }
        if (entry.value() instanceof String text) {
            return entry.within(() -> FormulaParser.parse(text, expressions, names, tables));
        }
        throw entry.expected("a number or a formula in quotes");
    }

    private static String source(Entry entry) {
        return entry.place() + ": " + Messages.quote(entry.value().toString());
    }

    Formula formula(Entry entry) {
        return new Formula(expressions, expression(entry, values), source(entry));
    }

    /** A formula that may hold the fields too. A parameter of the same name wins. */
    Quantity.Integrand integrand(Entry entry) {
        Map<String, Expression> names = new LinkedHashMap<>(values);
        FIELDS.forEach(name -> names.putIfAbsent(name, expressions.field(FIELDS.indexOf(name))));
        names.putIfAbsent("λ", expressions.field(FIELDS.indexOf("lambda")));
        Compiled compiled = FormulaCompiler.compile(expressions, expression(entry, names), source(entry));
        // Any values do for the fields, as long as they cancel nothing.
        names.replaceAll((name, value) ->
                value.operation == Operation.FIELD ? expressions.constant(1 + 0.137 * (1 + value.value)) : value);
        Formula outline = new Formula(expressions, expression(entry, names), source(entry));
        return new Quantity.Integrand() {
            @Override
            public double at(double x, double y, double t, Shape u, double lambda) {
                double value = compiled.at(x, y, t, new double[] {u.value(), u.dx(), u.dy(), lambda});
                if (!Double.isFinite(value)) {
                    throw new InputException("the integrand (" + source(entry) + ") is " + value + " at "
                            + Messages.point(x, y) + "; expected a finite number");
                }
                return value;
            }

            @Override
            public ScalarFunction outline() {
                return outline;
            }
        };
    }

    /** A formula in s alone, which there is the curve's parameter whatever else has that name. */
    DoubleUnaryOperator alongCurve(Entry entry) {
        Map<String, Expression> names = new LinkedHashMap<>(values);
        names.put("s", expressions.field(0));
        Compiled compiled = FormulaCompiler.compile(expressions, expression(entry, names), source(entry));
        return s -> compiled.at(Double.NaN, Double.NaN, Double.NaN, new double[] {s});
    }

    double number(Entry entry) {
        Expression expression = expression(entry, values);
        if (!expression.isConstant() || !Double.isFinite(expression.value)) {
            throw entry.expected("a finite number that does not depend on x or y");
        }
        return expression.value;
    }

    /** A list of as many entries as there are names. */
    static List<Entry> list(Entry entry, String... names) {
        String expected = "[" + String.join(", ", names) + "]";
        List<Entry> list = entry.list(expected);
        if (list.size() != names.length) {
            throw entry.expected(
                    expected + (list.size() > names.length ? ", with decimal points rather than decimal commas" : ""));
        }
        return list;
    }

    double[] numbers(Entry entry, String... names) {
        return list(entry, names).stream().mapToDouble(this::number).toArray();
    }

    Curve.Circle circle(Entry entry) {
        double[] c = numbers(entry, "x", "y", "radius");
        return entry.within(() -> new Curve.Circle(c[0], c[1], c[2]));
    }
}
