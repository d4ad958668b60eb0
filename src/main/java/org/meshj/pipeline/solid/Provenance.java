package org.meshj.pipeline.solid;

import org.jspecify.annotations.Nullable;

/** How a solid came from its image, for the summary. An instance is immutable. */
public final class Provenance {
    /** The keys that select the solid again. */
    public final String keys;

    /** NaN for labels, and where the level varies between objects or with position. */
    public final double iso;

    public final double denoiseSeconds;

    /** Null for a label image. */
    private final @Nullable SegmentationMode segmentation;

    Provenance(String keys, @Nullable SegmentationMode segmentation, double iso, double denoiseSeconds) {
        this.keys = keys;
        this.segmentation = segmentation;
        this.iso = iso;
        this.denoiseSeconds = denoiseSeconds;
    }

    Provenance withKeys(String more) {
        return new Provenance(keys + more, segmentation, iso, denoiseSeconds);
    }

    /** Returns the value of the key {@code segmentation} that was used, or "none" for a label image. */
    public String getSegmentationName() {
        return segmentation == null ? "none" : segmentation.getName();
    }
}
