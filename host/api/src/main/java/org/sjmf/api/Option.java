package org.sjmf.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a record component as a workflow option. Its key is the component's name in snake_case.
 *
 * <p>The type is {@code boolean}, {@code int}, {@code long}, {@code double}, one of their boxes, {@code String},
 * {@code Path} (resolved against the workflow's folder), an enum, a record of further options, a kind of
 * {@link Component} (written {@code name} or {@code {type: name, ...}}), or a {@code List} or a {@code Map} from
 * {@code String} of these. One value may stand for a list of one. An option with no default is required unless its type
 * is {@code @Nullable}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
    /** What the option means, in one sentence. */
    String help();

    /** The default, as YAML. */
    String defaultValue() default "";

    /** The least value allowed, of a number or of each number in a list. */
    double min() default Double.NEGATIVE_INFINITY;

    /** The greatest value allowed. */
    double max() default Double.POSITIVE_INFINITY;

    /** Whether the value must be above zero. */
    boolean positive() default false;

    /** For a {@code String} that may also name a file: text that ends in this, in any case, is resolved as a path. */
    String fileSuffix() default "";

    /** For a component: its options stand beside those of this record instead of being nested. */
    boolean inline() default false;

    /** For a component: the one that {@code true}, or a map with no {@code type}, names. {@code false} names none. */
    String defaultType() default "";

    /** Whether this only says how long to go on, so that a changed value continues from the checkpoint. */
    boolean budget() default false;
}
