package org.meshj.fiji.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.meshj.fiji.ExtractVolumeMesh;
import org.meshj.fiji.input.SampleImages;
import org.meshj.pipeline.solid.SegmentationMode;

class KeyFormTest {
    private final Keys keys = new ExtractVolumeMesh().getKeys();
    private final KeyForm form = new KeyForm(keys, SampleImages.open("nuclei.tif"), List.of(), () -> {});

    @Test
    void aFieldOfAnotherMethodOrKindHasNoSay() {
        form.applyPreset("method=hex smooth=false window=16 iso=90 labels=3", List.of());

        form.setDetected("gray", SegmentationMode.ISOSURFACE);
        assertThat(form.toArguments()).containsExactlyInAnyOrder("method=hex", "smooth=false", "iso=90");
        form.setDetected("labels", SegmentationMode.ISOSURFACE);
        assertThat(form.toArguments()).containsExactlyInAnyOrder("method=hex", "smooth=false", "labels=3");
    }

    @Test
    void onlyTheKeysOfTheEffectiveSegmentationApply() {
        form.applyPreset("diameter=7 sensitivity=2 seeds=2", List.of());

        form.setDetected("gray", SegmentationMode.BLOBS);
        assertThat(form.toArguments()).containsExactlyInAnyOrder("diameter=7", "sensitivity=2");
        form.applyPreset("iso=90", List.of());
        assertThat(form.toArguments()).containsExactly("iso=90");
        form.applyPreset("segmentation=membranes", List.of());
        assertThat(form.toArguments()).containsExactlyInAnyOrder("segmentation=membranes", "sensitivity=2", "seeds=2");
    }

    @Test
    void aStartingPointGivesPlainKeysAndUndoesTheOneBefore() {
        for (String words : keys.getPresets().values()) {
            form.applyPreset(words, keys.getPresets().values());

            assertThat(form.toArguments()).containsExactlyInAnyOrderElementsOf(MacroOptions.split(words));
        }
    }
}
