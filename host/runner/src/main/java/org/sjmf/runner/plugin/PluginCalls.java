package org.sjmf.runner.plugin;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls a plugin with its own class loader as the thread's context loader. PF4J does not set that, and ServiceLoader
 * and many libraries look nowhere else.
 */
public final class PluginCalls {
    private PluginCalls() {}

    public static <T extends @Nullable Object> T get(Class<?> extension, Supplier<T> call) {
        return get(extension.getClassLoader(), call);
    }

    public static void run(Class<?> extension, Runnable call) {
        get(extension, () -> {
            call.run();
            return true;
        });
    }

    static <T extends @Nullable Object> T get(ClassLoader loader, Supplier<T> call) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return call.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
