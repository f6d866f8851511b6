package org.sjmf.runner.option;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.runner.yaml.Names;

/** One declared option. */
record OptionSpec(String key, OptionType type, Option declared, boolean nullable, Method accessor) {
    /** The options of a record, in the order of its constructor. */
    static List<OptionSpec> of(Class<?> record) {
        if (!record.isRecord()) {
            throw new InputException(record.getName() + " must be a record, whose components are its options");
        }
        return Arrays.stream(record.getRecordComponents()).map(OptionSpec::of).toList();
    }

    private static OptionSpec of(RecordComponent component) {
        String name = component.getDeclaringRecord().getName() + "." + component.getName();
        Option declared = component.getAnnotation(Option.class);
        if (declared == null) {
            throw new InputException(name + " needs @Option");
        }
        OptionType type = OptionType.of(component.getGenericType());
        if (declared.inline() && !(type instanceof OptionType.Extension)) {
            throw new InputException(name + " cannot be inline, since it is not a component");
        }
        boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        return new OptionSpec(Names.snake(component.getName()), type, declared, nullable, component.getAccessor());
    }

    boolean hasDefault() {
        return !declared.defaultValue().isEmpty();
    }

    boolean required() {
        return !hasDefault() && !nullable;
    }

    @Nullable
    Object valueIn(Object record) {
        try {
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read the option " + key, e);
        }
    }
}
