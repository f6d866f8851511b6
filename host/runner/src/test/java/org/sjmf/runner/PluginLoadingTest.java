package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.api.Component;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;

/** Plugins whose classes, resources and services are really inside their jars. */
public class PluginLoadingTest {
    public interface Asked extends Component {
        String answer();
    }

    @Info(name = "asks", summary = "Reads its own resource, and asks another plugin on each thread.")
    public record Asks(@Option(help = "Whom.") Asked guest) implements Step {
        public Asks {
            check(null);
        }

        @Override
        public void check(Plan plan) {
            assertSame(Asks.class.getClassLoader(), Thread.currentThread().getContextClassLoader());
        }

        @Override
        public void run(StepContext context) {
            String[] answers = new String[context.team().threads()];
            context.team().parallel(thread -> answers[thread] = owner() + " asks " + guest.answer());
            context.result("answers", String.join("; ", answers));
        }
    }

    @Info(name = "guest", summary = "Reads its own resource, and finds its own service.")
    public record Guest() implements Asked {
        @Override
        public String answer() {
            Runnable service = ServiceLoader.load(Runnable.class).findFirst().orElseThrow();
            assertSame(Guest.class.getClassLoader(), service.getClass().getClassLoader());
            return owner();
        }
    }

    /** As a library would. */
    public static String owner() {
        try (InputStream in = Thread.currentThread().getContextClassLoader().getResourceAsStream("owner.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void theContextLoaderFindsWhatBelongsToThePluginThatAsks(@TempDir Path folder) throws IOException {
        Sandbox box = new Sandbox(folder);
        pack(box, "step", Asks.class);
        pack(box, "guest", Guest.class);
        addService(box.home, "guest");
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        box.run("steps: [asks: {guest: guest}]", "--threads", "2").expect(0);
        assertEquals(
                "step asks guest; step asks guest",
                box.result("asks", "answers").asText());
        assertSame(before, Thread.currentThread().getContextClassLoader());
    }

    /** Compiled here, so that the host's class path lacks it. */
    private static void addService(Path home, String id) throws IOException {
        Path source = Files.writeString(home.resolve("Service.java"), "public class Service extends Thread {}");
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", home.toString(), source.toString()));
        try (FileSystem files = FileSystems.newFileSystem(home.resolve("plugins/" + id + ".jar"))) {
            Files.copy(home.resolve("Service.class"), files.getPath("Service.class"));
            Path services = Files.createDirectories(files.getPath("META-INF/services"));
            Files.writeString(services.resolve(Runnable.class.getName()), "Service");
        }
    }

    private static void pack(Sandbox box, String id, Class<?> extension) throws IOException {
        Path jar = box.home.resolve("plugins/" + id + ".jar");
        Sandbox.plugin(jar, id, "0.1", List.of(extension.getName()));
        String name = extension.getName().replace('.', '/') + ".class";
        try (FileSystem files = FileSystems.newFileSystem(jar);
                InputStream bytes = extension.getClassLoader().getResourceAsStream(name)) {
            Files.createDirectories(files.getPath(name).getParent());
            Files.copy(bytes, files.getPath(name));
            Files.writeString(files.getPath("owner.txt"), id);
        }
    }
}
