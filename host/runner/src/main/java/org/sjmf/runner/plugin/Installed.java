package org.sjmf.runner.plugin;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.sjmf.api.Component;
import org.sjmf.api.Info;

/**
 * One extension.
 *
 * @param plugin the id of the plugin that holds it
 */
public record Installed(Class<? extends Component> type, String plugin, String version) {
    public Info info() {
        return type.getAnnotation(Info.class);
    }

    public String name() {
        return info().name();
    }

    /** The extension point that it implements, such as {@code Step}. */
    public Class<?> kind() {
        return kindOf(type).orElse(Component.class);
    }

    private static Optional<Class<?>> kindOf(Class<?> type) {
        if (type.isInterface() && Arrays.asList(type.getInterfaces()).contains(Component.class)) {
            return Optional.of(type);
        }
        return Stream.of(type.getInterfaces())
                .flatMap(parent -> kindOf(parent).stream())
                .findFirst();
    }
}
