package org.sjmf.acceptance.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiMethod;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.CtMethod;
import javassist.Modifier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.api.Component;
import org.sjmf.testkit.AnsatzConformance;

/** The API and the Conformance classes stay compatible with every release, in source and in binary, by japicmp. */
class JavaApiTest {
    private static final Set<JApiCompatibilityChangeType> NEW_ABSTRACT_METHOD = Set.of(
            JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_TO_CLASS,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Baselines.RELEASES)
    void nothingThatAReleaseOfferedHasChanged(Path release) throws IOException, URISyntaxException {
        assertEquals(
                List.of(),
                breaks(
                        release.resolve("api.jar"),
                        List.of(jarOf(Component.class), jarOf(AnsatzConformance.class)),
                        Files.readAllLines(release.resolve("implemented-by-host.txt"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | interface A { void f(); }         | interface A { void f(); void g(); }
            true  | interface A {}                    | interface A extends Runnable {}
            true  | interface A { void f(); }         | interface A {}
            true  | interface A { void f(int x); }    | interface A { void f(long x); }
            true  | interface A { default void f() {} } | interface A { void f(); }
            true  | interface A { java.util.List<Long> f(); } | interface A { java.util.List<Double> f(); }
            true  | record A(int x) {}                | record A(int x, int y) {}
            true  | enum A { X, Y }                   | enum A { X }
            true  | abstract class A {}               | abstract class A { protected abstract void f(); }
            true  | class A { protected void f() {} } | class A {}
            true  | @interface A {}                   | @interface A { int x(); }
            false | @interface A {}                   | @interface A { int x() default 0; }
            false | interface A { void f(); }         | interface A { void f(); default void g() {} interface B { void h(); } }
            false | interface A { void f(); }         | interface A { default void f() {} static void g() {} }
            false | record A(int x) {}                | record A(int x, int y) { public A(int x) { this(x, 0); } }
            """)
    void theGateTellsABreakFromAnAddition(boolean broken, String before, String after) throws IOException {
        List<String> found = breaks(compile("before", before), List.of(compile("after", after)), List.of());
        assertEquals(broken, !found.isEmpty(), found.toString());
    }

    /** An interface that only the host implements may gain abstract methods. */
    private static List<String> breaks(Path before, List<Path> after, List<String> implementedByHost) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : new JarArchiveComparator(options).compare(archives(List.of(before)), archives(after))) {
            boolean hosts = implementedByHost.contains(type.getFullyQualifiedName());
            if (type.getOldClass().isPresent() && type.getNewClass().isPresent()) {
                breaks.addAll(missedByJapicmp(
                        type.getOldClass().get(), type.getNewClass().get(), hosts));
            }
            for (JApiCompatibility part : parts(type)) {
                for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
                    boolean harmless = (change.isBinaryCompatible() && change.isSourceCompatible())
                            || change.getType() == JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT
                            || change.getType() == JApiCompatibilityChangeType.METHOD_NEW_STATIC_ADDED_TO_INTERFACE
                            || (NEW_ABSTRACT_METHOD.contains(change.getType()) && (hosts || hasDefaultValue(part)));
                    if (!harmless) {
                        breaks.add(type.getFullyQualifiedName() + ": " + change.getType() + " in " + part);
                    }
                }
            }
        }
        return breaks;
    }

    /** Type arguments that have changed, and abstract methods that come with a new supertype. */
    private static List<String> missedByJapicmp(CtClass before, CtClass after, boolean hosts) {
        Map<String, CtMethod> known = new HashMap<>();
        Stream.of(before.getMethods()).forEach(method -> known.put(method.getName() + method.getSignature(), method));
        List<String> breaks = new ArrayList<>();
        for (CtMethod method : after.getMethods()) {
            CtMethod old = known.get(method.getName() + method.getSignature());
            if (old != null && !Objects.equals(old.getGenericSignature(), method.getGenericSignature())) {
                breaks.add(method.getLongName() + " has other type arguments");
            } else if (old == null && !hosts && !after.isAnnotation() && Modifier.isAbstract(method.getModifiers())) {
                breaks.add(after.getName() + " now needs " + method.getLongName());
            }
        }
        return breaks;
    }

    private static List<JApiCompatibility> parts(JApiClass type) {
        return Stream.<List<? extends JApiCompatibility>>of(
                        List.of(type, type.getSuperclass()),
                        type.getInterfaces(),
                        type.getConstructors(),
                        type.getMethods(),
                        type.getFields())
                .<JApiCompatibility>flatMap(List::stream)
                .toList();
    }

    /** japicmp takes every element of an annotation for an abstract method. */
    private static boolean hasDefaultValue(JApiCompatibility part) {
        return part instanceof JApiMethod method
                && method.getNewMethod().isPresent()
                && method.getNewMethod().get().getMethodInfo2().getAttribute("AnnotationDefault") != null;
    }

    private static List<JApiCmpArchive> archives(List<Path> jars) {
        return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "")).toList();
    }

    private Path jarOf(Class<?> type) throws URISyntaxException {
        Path source =
                Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
        return Files.isDirectory(source) ? jar(source, type.getSimpleName()) : source;
    }

    private Path compile(String name, String declaration) throws IOException {
        Path classes = Files.createDirectories(folder.resolve(name));
        Path source = Files.writeString(classes.resolve("A.java"), "public " + declaration);
        tool("javac", "-proc:none", "-cp", classes.toString(), source.toString());
        return jar(classes, name);
    }

    private Path jar(Path classes, String name) {
        Path jar = folder.resolve(name + ".jar");
        tool("jar", "-c", "-f", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static void tool(String name, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments));
    }
}
