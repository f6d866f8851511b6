package org.sjmf.runner.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.pf4j.JarPluginLoader;
import org.pf4j.JarPluginManager;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginLoader;
import org.pf4j.PluginManager;
import org.pf4j.PluginState;
import org.pf4j.PluginWrapper;
import org.sjmf.api.Component;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.runner.yaml.Names;
import org.sjmf.runner.yaml.Problems;

/** The loaded plugin jars, each with its own class loader. The API and its libraries come from the host. */
public final class Plugins implements AutoCloseable {
    /** Held here, since the logging system forgets the settings of a logger that nobody holds. */
    private static final Logger PF4J_LOG = Logger.getLogger("org.pf4j");

    private final PluginManager manager;
    private final Catalog catalog;

    /**
     * Loads every jar in the folders. Throws an {@link InputException} that names each one that cannot be used.
     *
     * @param checkOptions throws an {@code InputException} for an extension whose options are badly declared
     */
    public Plugins(List<Path> folders, Consumer<Class<?>> checkOptions) {
        // Its failures are explained below, without stack traces.
        PF4J_LOG.setLevel(Level.OFF);
        manager = new JarPluginManager(folders.toArray(Path[]::new)) {
            @Override
            protected PluginLoader createPluginLoader() {
                return new JarPluginLoader(this) {
                    @Override
                    protected PluginClassLoader createPluginClassLoader(Path jar, PluginDescriptor descriptor) {
                        return new JarClassLoader(pluginManager, descriptor);
                    }
                };
            }
        };
        Problems problems = new Problems();
        List<Path> jars = folders.stream().flatMap(Plugins::jars).distinct().toList();
        jars.forEach(jar -> attempt(jar, problems, () -> load(jar)));
        List<Installed> found = new ArrayList<>();
        for (PluginWrapper plugin : manager.getPlugins()) {
            attempt(plugin.getPluginPath(), problems, () -> {
                Set<String> classNames = manager.getExtensionClassNames(plugin.getPluginId());
                if (classNames.isEmpty()) {
                    throw new InputException(
                            "this plugin lists no extensions; mark them with @Extension, and compile with -proc:full");
                }
                for (String className : classNames) {
                    Installed extension = extension(plugin, className);
                    checkOptions.accept(extension.type());
                    requireNewName(extension, found);
                    found.add(extension);
                }
            });
        }
        catalog = new Catalog(found);
        if (problems.count() > 0) {
            manager.unloadPlugins();
            problems.throwIfAny();
        }
    }

    public Catalog catalog() {
        return catalog;
    }

    @Override
    public void close() {
        manager.unloadPlugins();
    }

    private static Stream<Path> jars(Path folder) {
        try (Stream<Path> files = Files.list(folder.toRealPath())) {
            return files
                    .filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.jar"))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new InputException(
                    folder + ": cannot list this plugin folder; name a folder that holds plugin jars", e);
        }
    }

    private static void attempt(Path jar, Problems problems, Runnable action) {
        try {
            action.run();
        } catch (InputException e) {
            problems.add(jar.toString(), e);
        } catch (UnsupportedClassVersionError e) {
            problems.add(
                    jar.toString(),
                    "this plugin was compiled for a newer Java than "
                            + Runtime.version().feature() + "; run on a newer one, or rebuild it with --release 17");
        } catch (RuntimeException | LinkageError e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            problems.add(jar.toString(), "this plugin is broken (" + cause + "); rebuild it or remove it");
        }
    }

    private void load(Path jar) {
        PluginDescriptor descriptor = new ManifestPluginDescriptorFinder().find(jar);
        if (descriptor.getPluginId() == null || descriptor.getVersion() == null) {
            throw new InputException("this jar is not a plugin: its manifest needs Plugin-Id and Plugin-Version;"
                    + " a library belongs inside the plugin's own jar");
        }
        PluginWrapper twin = manager.getPlugin(descriptor.getPluginId());
        if (twin != null) {
            throw new InputException("duplicate plugin '" + twin.getPluginId() + "', already loaded from "
                    + twin.getPluginPath() + "; remove one of the two");
        }
        Requirement requires = new Requirement(descriptor.getRequires());
        if (!requires.isMetBy(Release.VERSION)) {
            throw new InputException(
                    "the plugin '" + descriptor.getPluginId() + "' requires SJMF " + requires.range() + ", but this is "
                            + Release.VERSION + "; upgrade SJMF, or use a release of the plugin made for it");
        }
        String id = manager.loadPlugin(jar);
        if (PluginCalls.get(manager.getPluginClassLoader(id), () -> manager.startPlugin(id)) != PluginState.STARTED) {
            throw new InputException("this plugin failed to start ("
                    + manager.getPlugin(id).getFailedException() + "); rebuild it or remove it");
        }
    }

    private static Installed extension(PluginWrapper plugin, String className) {
        Class<?> type;
        try {
            type = plugin.getPluginClassLoader().loadClass(className);
        } catch (ClassNotFoundException e) {
            throw new InputException("this plugin is broken: it lists " + className + " but lacks it; rebuild it", e);
        }
        if (!Component.class.isAssignableFrom(type)) {
            throw new InputException(className + " does not implement an extension point of the host's API; if the"
                    + " jar holds a copy of sjmf-api, give that dependency the scope 'provided'");
        }
        Info info = type.getAnnotation(Info.class);
        if (info == null || !info.name().matches("[a-z][a-z0-9_]*")) {
            throw new InputException(className + " needs @Info with a snake_case name");
        }
        return new Installed(
                type.asSubclass(Component.class),
                plugin.getPluginId(),
                plugin.getDescriptor().getVersion());
    }

    private static void requireNewName(Installed extension, List<Installed> others) {
        for (Installed other : others) {
            if (other.name().equals(extension.name()) && other.kind().equals(extension.kind())) {
                throw new InputException("duplicate " + Names.snake(other.kind().getSimpleName()) + " '" + other.name()
                        + "', in the plugins '" + other.plugin() + "' and '" + extension.plugin()
                        + "'; rename or remove one");
            }
        }
    }
}
