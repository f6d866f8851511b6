package org.sjmf.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names and describes a {@link Component}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Info {
    /** The snake_case name that workflows use. */
    String name();

    /** One sentence for {@code sjmf plugins}. */
    String summary();

    /** A typical use, as one line of YAML. */
    String example() default "";
}
