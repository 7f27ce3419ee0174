package org.obstaclefem.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.Kernel;
import org.obstaclefem.core.Method;
import org.obstaclefem.core.NodalMethod;

class CatalogTest {
    private static final Method NODAL = new NodalMethod(Kernel.mixed());
    private static final String HEAD = """
            import org.obstaclefem.core.*;
            public class Outside extends org.obstaclefem.core.plugin.Plugin {
                protected void configure() {
            """;

    @TempDir
    Path folder;

    /** A folder of classes is loaded as a jar is. */
    private Path plugin(String statement) throws IOException {
        Path source = Files.writeString(folder.resolve("Outside.java"), HEAD + statement + "}}");
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        return register("Outside");
    }

    private Path register(String className) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Plugin.class.getName()),
                className);
        return folder;
    }

    @Test
    void aPluginFromOutsideContributesAMethodWithOptions() throws IOException {
        Catalog catalog = Catalog.load(plugin("""
                addMethod("own", "mine", options -> new NodalMethod(
                        org.obstaclefem.core.element.FiniteElement.bernstein(options.integer("k", 1, 1, 4)), Kernel.mixed()));
                """));
        assertThat(catalog.method("own:k=3").degree()).isEqualTo(3);
        assertThat(catalog.options("own")).containsExactly("k=1|1..4");
        assertThat(catalog.descriptions(MethodFactory.class)).containsEntry("own", "mine");
        assertThatThrownBy(() -> catalog.method("own:j=3")).hasMessageContainingAll("method 'own:j=3'", "option 'j'");
    }

    @Test
    void whatIsNoPluginIsRefusedByItsPath() throws IOException {
        assertThatThrownBy(() -> Catalog.load(folder.resolve("absent.jar"))).hasMessageContaining("does not exist");
        assertThatThrownBy(() -> Catalog.load(folder)).hasMessageContaining("holds no plug-in");
        Path broken = register("Missing");
        assertThatThrownBy(() -> Catalog.load(broken)).hasMessageContainingAll("cannot be loaded", "Missing");
    }

    @Test
    void namesAreCheckedAndSuggested() {
        Catalog catalog = Catalog.load().with("given", NODAL);
        assertThat(catalog.method(" given ")).isSameAs(NODAL);
        assertThatThrownBy(() -> catalog.get(ContactSolver.class, "newtom"))
                .hasMessageContainingAll("solver", "did you mean 'newton'?");
        assertThatThrownBy(() -> catalog.with("given", NODAL)).hasMessageContaining("claimed twice");
        assertThatThrownBy(() -> catalog.with("a b", NODAL)).hasMessageContaining("expected letters, digits");
    }

    @Test
    void aKindThatNothingUsesIsRefused() {
        Plugin stray = new Plugin() {
            @Override
            protected void configure() {
                add(Method.class, "stray", "", NODAL);
            }
        };
        assertThatThrownBy(() -> Guice.createInjector(stray)).hasMessageContaining("which nothing uses");
    }
}
