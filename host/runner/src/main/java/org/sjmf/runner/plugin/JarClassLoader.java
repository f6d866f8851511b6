package org.sjmf.runner.plugin;

import java.io.IOException;
import java.net.URL;
import java.util.Enumeration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginManager;

/**
 * A plugin's class loader. A step calls other plugins' samplers and wavefunctions far too often to switch the thread's
 * context loader for each call, so while this is the context loader it also answers for the plugin that asks.
 */
final class JarClassLoader extends PluginClassLoader {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    JarClassLoader(PluginManager manager, PluginDescriptor descriptor) {
        super(manager, descriptor, JarClassLoader.class.getClassLoader());
    }

    @Override
    public Class<?> loadClass(String name) throws ClassNotFoundException {
        try {
            return super.loadClass(name);
        } catch (ClassNotFoundException e) {
            return guest().orElseThrow(() -> e).loadClass(name);
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        return guest().map(guest -> guest.getResource(name)).orElseGet(() -> super.getResource(name));
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        Optional<ClassLoader> guest = guest();
        return guest.isPresent() ? guest.get().getResources(name) : super.getResources(name);
    }

    /** The loader of the innermost plugin on the stack, if that is another plugin and runs in this one's context. */
    private Optional<ClassLoader> guest() {
        if (!equals(Thread.currentThread().getContextClassLoader())) {
            return Optional.empty();
        }
        return STACK.walk(
                        frames -> frames.map(frame -> frame.getDeclaringClass().getClassLoader())
                                .filter(JarClassLoader.class::isInstance)
                                .findFirst())
                .filter(loader -> !equals(loader));
    }
}
