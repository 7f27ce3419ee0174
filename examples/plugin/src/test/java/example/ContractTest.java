package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.obstaclefem.core.ContactSolver;
import org.obstaclefem.core.SolveOptions;
import org.obstaclefem.core.plugin.Catalog;
import org.obstaclefem.validation.MethodContract;

class ContractTest {
    @Test
    void bothMethodsPassTheContract() {
        MethodContract.verify(Catalog.load().method("area-p2-p0"));
        MethodContract.verify(Catalog.load().method("bubble-p1-p1"));
    }

    @Test
    void soDoTheElementTheKernelAndTheSolver() {
        Catalog catalog = Catalog.load();
        MethodContract.verify(catalog.method("enriched-edges"));
        MethodContract.verify(catalog.method("skew-p2-p0"));
        assertEquals(
                List.of(),
                MethodContract.check(
                                catalog.method("primal-p1"),
                                SolveOptions.defaults().withSolver(catalog.get(ContactSolver.class, "pgs")))
                        .stream()
                        .filter(finding -> !finding.passed())
                        .toList());
    }
}
