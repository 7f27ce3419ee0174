package org.obstaclefem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the public signatures of every released type outside the internal packages. The list is never edited; a later release only adds to it. */
class ReleasedSignaturesTest {
    private static final Path LIST = Path.of("src/test/resources/released-signatures.txt");

    static Stream<String> signatures(Class<?> type) {
        String name = type.getName();
        Predicate<Member> visible = member ->
                !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
        Function<Member, String> kind = member -> name
                + (Modifier.isStatic(member.getModifiers())
                        ? " static "
                        : type.isInterface() && Modifier.isAbstract(member.getModifiers()) ? " abstract " : " ");
        Function<Executable, String> parameters = code -> Arrays.stream(code.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(",", "(", ")"));
        return Stream.of(
                        Stream.of(name + (type.isInterface() ? " interface" : " class"))
                                .filter(line -> Modifier.isPublic(type.getModifiers())),
                        supertypes(type).stream(),
                        Arrays.stream(type.getDeclaredConstructors())
                                .filter(visible)
                                .map(c -> name + " new" + parameters.apply(c)),
                        Arrays.stream(type.getDeclaredMethods())
                                .filter(visible)
                                .map(m -> kind.apply(m) + m.getName() + parameters.apply(m) + " "
                                        + m.getGenericReturnType().getTypeName()),
                        Arrays.stream(type.getDeclaredFields())
                                .filter(visible)
                                .map(f -> kind.apply(f) + f.getName() + " "
                                        + f.getGenericType().getTypeName()))
                .flatMap(lines -> lines);
    }

    private static List<String> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent -> parent != Object.class
                        && parent != Record.class
                        && !parent.getName().contains(".internal."))
                .map(parent -> type.getName() + " is " + parent.getName())
                .toList();
    }

    @Test
    void everyReleasedSignatureStandsAndNoInterfaceAsksForMore() throws IOException, ClassNotFoundException {
        List<String> released = Files.readAllLines(LIST);
        List<String> present = new ArrayList<>();
        for (String name : released.stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .distinct()
                .toList()) {
            Class<?> type = Class.forName(name);
            signatures(type).forEach(present::add);
            // A superinterface would bring abstract methods that the list does not show.
            if (type.isInterface() && !type.isSealed()) {
                assertThat(supertypes(type)).isSubsetOf(released);
            }
        }
        assertThat(released).hasSizeGreaterThan(1000);
        assertThat(present).containsAll(released);
        assertThat(present).filteredOn(line -> line.contains(" abstract ")).isSubsetOf(released);
    }
}
