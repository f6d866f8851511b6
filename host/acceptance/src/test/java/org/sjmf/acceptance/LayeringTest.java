package org.sjmf.acceptance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.pf4j.Extension;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Backflow;
import org.sjmf.api.wavefunction.Factor;

/** The layers, checked on the jars that ship. */
class LayeringTest {
    private static final String LIBRARIES = "platform|linalg|statistics|hamiltonian|engine|montecarlo";

    private static JavaClasses shipped;

    @BeforeAll
    static void readJars() throws IOException {
        try (Stream<Path> files = Files.walk(Harness.HOME)) {
            List<Location> jars = files.filter(
                            file -> file.getFileName().toString().matches("sjmf-.*\\.jar"))
                    .map(file -> Location.of(file.toUri()))
                    .toList();
            shipped = new ClassFileImporter()
                    .withImportOption(location -> location.contains("!/org/sjmf/"))
                    .importLocations(jars);
        }
    }

    @Test
    void theApiStandsAlone() {
        classes()
                .that()
                .resideInAPackage("org.sjmf.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.sjmf.api..", "java..", "org.pf4j", "org.jspecify..")
                .check(shipped);
    }

    @Test
    void noPluginUsesAnother() {
        slices().matching("org.sjmf.plugins.(*)..")
                .should()
                .notDependOnEachOther()
                .check(shipped);
    }

    /** Backflow alone also takes the tuned kernels and the check on memory. */
    @Test
    void thePartsOfAStateUseOnlyWhatAnOutsiderCan() {
        for (Class<?> point : List.of(Ansatz.class, Factor.class, Backflow.class)) {
            String[] plugins = shipped.stream()
                    .filter(type -> type.isAssignableTo(point) && type.isAnnotatedWith(Extension.class))
                    .map(type -> type.getPackageName())
                    .toArray(String[]::new);
            String allowed = point == Backflow.class ? "api|plugins|linalg|platform" : "api|plugins";
            noClasses()
                    .that()
                    .resideInAnyPackage(plugins)
                    .should()
                    .dependOnClassesThat()
                    .haveNameMatching("org\\.ejml\\..*|org\\.sjmf\\.(?!(" + allowed + ")\\.).*")
                    .check(shipped);
        }
    }

    @Test
    void theHostNamesNoPlugin() {
        forbid("org.sjmf.(api|" + LIBRARIES + "|runner)..", "org.sjmf.plugins..");
    }

    @Test
    void nothingUsesTheRunner() {
        forbid("org.sjmf.(api|" + LIBRARIES + "|plugins)..", "org.sjmf.runner..");
    }

    @Test
    void theRunnerKnowsNoPhysics() {
        noClasses()
                .that()
                .resideInAPackage("org.sjmf.runner..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.ejml\\..*|org\\.sjmf\\.(?!api\\.|runner\\.|platform\\.).*")
                .check(shipped);
    }

    @Test
    void onlyTheKernelsUseTheVectorApi() {
        confine("jdk.incubator.vector", "org.sjmf.linalg.(kernel|dense)");
    }

    @Test
    void onlyTheMpiPluginCallsNativeCode() {
        confine("com.sun.jna..", "org.sjmf.plugins.mpi");
    }

    @Test
    void noClassNameIsUsedTwice() {
        Map<String, Long> counts = shipped.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(type -> type.getSimpleName(), Collectors.counting()));
        counts.values().removeIf(count -> count == 1);
        assertEquals(Map.of(), counts);
    }

    @Test
    void everyPackageIsNullMarked() {
        classes()
                .should()
                .resideInAnyPackage(shipped.stream()
                        .filter(type -> type.isAnnotatedWith(NullMarked.class))
                        .map(type -> type.getPackageName())
                        .toArray(String[]::new))
                .check(shipped);
    }

    private static void forbid(String users, String used) {
        noClasses()
                .that()
                .resideInAPackage(users)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used)
                .check(shipped);
    }

    private static void confine(String library, String user) {
        noClasses()
                .that()
                .resideOutsideOfPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(shipped);
    }
}
