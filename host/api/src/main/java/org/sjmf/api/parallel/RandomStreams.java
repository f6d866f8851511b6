package org.sjmf.api.parallel;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A tree of independent random streams. A stream is addressed by its keys, such as round and worker, so a checkpoint
 * stores a counter and never a generator.
 */
public final class RandomStreams {
    private final long seed;

    public RandomStreams(long seed) {
        this.seed = seed;
    }

    public RandomStreams child(long key) {
        return new RandomStreams(mix(mix(seed) ^ key));
    }

    public RandomStreams child(String key) {
        RandomStreams streams = child(key.length());
        for (int k = 0; k < key.length(); k++) {
            streams = streams.child(key.charAt(k));
        }
        return streams;
    }

    /** A new generator at the start of this stream. */
    public RandomGenerator generator() {
        // A split has an increment of its own, so two streams are not shifts of one sequence.
        return new SplittableRandom(seed).split();
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
