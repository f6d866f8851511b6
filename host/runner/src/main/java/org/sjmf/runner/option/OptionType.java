package org.sjmf.runner.option;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sjmf.api.Component;
import org.sjmf.api.InputException;
import org.sjmf.runner.yaml.Names;

/** The types that an option may have. */
sealed interface OptionType {
    /** The type in words, for help and messages. */
    String label();

    static OptionType of(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (generic.getRawType().equals(List.class)) {
                return new ListOf(of(arguments[0]));
            }
            if (generic.getRawType().equals(Map.class) && arguments[0].equals(String.class)) {
                return new MapOf(of(arguments[1]));
            }
        } else if (type instanceof Class<?> plain) {
            if (plain.isEnum()) {
                return new Choice(plain);
            }
            if (plain.isRecord()) {
                return new Group(plain);
            }
            if (Component.class.isAssignableFrom(plain)) {
                return new Extension(plain);
            }
            for (Simple simple : Simple.values()) {
                if (simple.primitive.equals(plain) || simple.boxed.equals(plain)) {
                    return simple;
                }
            }
        }
        throw new InputException(
                "an option cannot have the type " + type.getTypeName() + "; @Option lists those allowed");
    }

    /** A single value. */
    enum Simple implements OptionType {
        BOOLEAN("true or false", boolean.class, Boolean.class),
        INT("integer", int.class, Integer.class),
        LONG("integer", long.class, Long.class),
        DOUBLE("number", double.class, Double.class),
        TEXT("text", String.class, String.class),
        PATH("path", Path.class, Path.class);

        private final String label;
        private final Class<?> primitive;
        private final Class<?> boxed;

        Simple(String label, Class<?> primitive, Class<?> boxed) {
            this.label = label;
            this.primitive = primitive;
            this.boxed = boxed;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** An enum. */
    record Choice(Class<?> type) implements OptionType {
        static String word(Object constant) {
            return Names.normal(((Enum<?>) constant).name());
        }

        List<String> words() {
            return Arrays.stream(type.getEnumConstants()).map(Choice::word).toList();
        }

        @Override
        public String label() {
            return "one of " + String.join(", ", words());
        }
    }

    /** A record of further options. */
    record Group(Class<?> type) implements OptionType {
        @Override
        public String label() {
            return "mapping";
        }
    }

    /** Any installed extension of one kind. */
    record Extension(Class<?> kind) implements OptionType {
        @Override
        public String label() {
            return Names.snake(kind.getSimpleName());
        }
    }

    /** A list. */
    record ListOf(OptionType item) implements OptionType {
        @Override
        public String label() {
            return "list of " + item.label();
        }
    }

    /** A mapping whose keys the user chooses. */
    record MapOf(OptionType value) implements OptionType {
        @Override
        public String label() {
            return "names mapped to " + value.label();
        }
    }
}
