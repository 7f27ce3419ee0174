package org.obstaclefem.problems;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.obstaclefem.InputException;
import org.obstaclefem.mesh.Curve;
import org.obstaclefem.support.Messages;

/** The parameters of a problem file, and with them its formulas and numbers. */
final class Parameters {
    private final Expressions expressions = new Expressions();
    private final Map<String, Expression> values = new LinkedHashMap<>();

    Parameters(Map<String, Entry> entries, Map<String, String> overrides) {
        for (String name : overrides.keySet()) {
            if (!entries.containsKey(name)) {
                throw new InputException("--set: " + Messages.unknown("parameter", name, entries.keySet()));
            }
        }
        entries.forEach((name, entry) -> {
            if (FormulaParser.isReserved(name)
                    || !FormulaParser.NAME.matcher(name).matches()) {
                throw entry.complaint(
                        Messages.quote(name)
                                + " cannot name a parameter; expected letters, digits and _, and no variable or function of formulas");
            }
            String override = overrides.get(name);
            values.put(name, override == null ? expression(entry) : overridden(name, override));
        });
    }

    private Expression overridden(String name, String text) {
        try {
            return FormulaParser.parse(text, expressions, values);
        } catch (InputException e) {
            throw e.at("--set " + name);
        }
    }

    private Expression expression(Entry entry) {
        if (entry.value() instanceof Number number) {
            return expressions.constant(number.doubleValue());
        }
        if (entry.value() instanceof String text) {
            return entry.within(() -> FormulaParser.parse(text, expressions, values));
        }
        throw entry.expected("a number or a formula in quotes");
    }

    Formula formula(Entry entry) {
        return new Formula(
                expressions,
                expression(entry),
                entry.place() + ": " + Messages.quote(entry.value().toString()));
    }

    double number(Entry entry) {
        Expression expression = expression(entry);
        if (!expression.isConstant() || !Double.isFinite(expression.value)) {
            throw entry.expected("a finite number that does not depend on x or y");
        }
        return expression.value;
    }

    /** A list of as many numbers as there are names. */
    double[] numbers(Entry entry, String... names) {
        String expected = "[" + String.join(", ", names) + "]";
        List<Entry> list = entry.list(expected);
        if (list.size() != names.length) {
            throw entry.expected(
                    expected + (list.size() > names.length ? ", with decimal points rather than decimal commas" : ""));
        }
        return list.stream().mapToDouble(this::number).toArray();
    }

    Curve.Circle circle(Entry entry) {
        double[] c = numbers(entry, "x", "y", "radius");
        return entry.within(() -> new Curve.Circle(c[0], c[1], c[2]));
    }
}
