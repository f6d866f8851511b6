package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Whatever ships is named in the licence notices, whose texts ship too. */
class LicencesTest {
    private static final Path INDEX = Harness.HOME.resolve("licenses/README.md");

    @Test
    void everyLibraryAndEveryJarThatShadesOneIsNamed() throws IOException {
        String index = Files.readString(INDEX);
        List<String> bundling = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Harness.HOME)) {
            for (Path jar :
                    files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                if (holdsOthersCode(jar)) {
                    bundling.add(jar.getFileName().toString().replaceFirst("-[\\d.]+\\.jar", ""));
                }
            }
        }
        assertTrue(bundling.containsAll(List.of("pf4j", "sjmf-mpi", "sjmf-report")), bundling.toString());
        bundling.removeIf(name -> index.contains("`" + name + "`"));
        assertEquals(List.of(), bundling, "add these to host/distribution/src/main/licenses");
    }

    @Test
    void everyTextThatIsNamedIsThere() throws IOException {
        List<String> texts = Pattern.compile("]\\((.*?)\\)")
                .matcher(Files.readString(INDEX))
                .results()
                .map(link -> link.group(1))
                .toList();
        assertTrue(texts.contains("Apache-2.0.txt"));
        texts.forEach(text -> assertTrue(Files.isRegularFile(INDEX.resolveSibling(text)), text));
    }

    private static boolean holdsOthersCode(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().anyMatch(entry -> entry.getName().matches("(?!org/sjmf/).*\\.(class|js)"));
        }
    }
}
