package org.meshj.pipeline.solid;

import java.util.Arrays;
import java.util.Locale;

/**
 * The value of the key {@code segmentation}, with the rules that the run and the dialog share. {@code MeshJob} converts
 * the Java API's {@code Segmentation} to it by name.
 */
public enum SegmentationMode {
    AUTO,
    ISOSURFACE("iso", "upper"),
    BLOBS("diameter", "sensitivity"),
    MEMBRANES("sensitivity", "seeds");

    @SuppressWarnings("ImmutableEnumChecker") // The array is never modified.
    private final String[] keys;

    SegmentationMode(String... keys) {
        this.keys = keys;
    }

    /** Returns this mode, or for AUTO the one that the other keys imply; AUTO if they imply none. */
    public SegmentationMode resolve(boolean hasLocalIso, boolean hasSeeds, boolean hasIsovalue) {
        if (this != AUTO) {
            return this;
        }
        return hasLocalIso ? BLOBS : hasSeeds ? MEMBRANES : hasIsovalue ? ISOSURFACE : AUTO;
    }

    /** Returns whether {@code key} is a parameter of other modes only. */
    public boolean ignoresKey(String key) {
        return !hasKey(key) && Arrays.stream(values()).anyMatch(mode -> mode.hasKey(key));
    }

    /** Returns the key's value. */
    String getName() {
        return name().toLowerCase(Locale.ROOT);
    }

    private boolean hasKey(String key) {
        return Arrays.asList(keys).contains(key);
    }
}
