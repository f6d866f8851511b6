package org.sjmf.api;

import org.pf4j.ExtensionPoint;

/**
 * Something that a workflow names: a step, wavefunction type, sampler, optimizer and so on.
 *
 * <p>An implementation is a public record marked with PF4J's {@code @Extension} and with {@link Info}. Its record
 * components, each marked with {@link Option}, are its options: validation, help and the schema follow from them. The
 * constructor may reject a combination of options with an {@link InputException}, and must do no other work.
 */
public interface Component extends ExtensionPoint {
    /** The name that workflows use. */
    default String name() {
        return getClass().getAnnotation(Info.class).name();
    }
}
