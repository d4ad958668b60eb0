package org.meshj.samples;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImageStack;
import org.junit.jupiter.api.Test;
import org.meshj.fiji.input.SampleImages;

class SamplesTest {
    @Test
    void theStoredSamplesAreWhatTheGeneratorMakes() {
        SampleGenerator.all().forEach((name, made) -> {
            ImageStack stored = SampleImages.open(name).getStack();
            assertThat(stored.size()).isEqualTo(made.getStackSize());
            for (int n = 1; n <= stored.size(); n++) {
                assertThat(stored.getPixels(n)).isEqualTo(made.getStack().getPixels(n));
            }
        });
    }
}
