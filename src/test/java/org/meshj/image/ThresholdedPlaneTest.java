package org.meshj.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.IntegerType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ThresholdedPlaneTest {
    /** The slope of the calibration is 0 for none. */
    @Property(tries = 200, seed = "1")
    void bitsAndValuesAreThoseOfThePlane(
            @ForAll long seed, @ForAll boolean isDeep, @ForAll @IntRange(min = -1, max = 1) int slope) {
        Random random = new Random(seed);
        long[] size = {2 + random.nextInt(70), 2 + random.nextInt(5), 2};
        ArrayImg<? extends IntegerType<?>, ?> image =
                isDeep ? ArrayImgs.unsignedShorts(size) : ArrayImgs.unsignedBytes(size);
        int count = isDeep ? 1 << 16 : 1 << 8;
        int[] extremes = {0, 1, count / 2 - 1, count / 2, count / 2 + 1, count - 1};
        image.forEach(pixel -> pixel.setInteger(
                random.nextBoolean() ? random.nextInt(count) : extremes[random.nextInt(extremes.length)]));
        float[] table = new float[count];
        for (int pixel = 0; pixel < count; pixel++) {
            table[pixel] = slope * (pixel >> 1) - 1000;
        }
        Volume raw = Volume.of("random", image);
        Volume volume = slope == 0 ? raw : raw.withIntensities(table);
        float[] plane = new float[volume.getGrid().getPlaneSize()];
        volume.createReader().read(1, plane);
        ThresholdedPlane slice = ThresholdedPlane.create(volume);
        assertThat(slice).isInstanceOf(slope < 0 ? FloatThresholdedPlane.class : PackedThresholdedPlane.class);
        for (int i = 0; i < 12; i++) {
            float threshold = plane[random.nextInt(plane.length)] + (i % 3 - 1) / 2f;
            long[] inside = new long[ThresholdedPlane.getWordCount(plane.length)];
            slice.read(1, threshold, inside);
            BitSet wanted = new BitSet();
            float[] values = new float[plane.length];
            for (int voxel = 0; voxel < plane.length; voxel++) {
                wanted.set(voxel, plane[voxel] >= threshold);
                values[voxel] = slice.getValue(voxel);
            }
            assertThat(BitSet.valueOf(inside).get(0, plane.length)).isEqualTo(wanted);
            assertThat(values).isEqualTo(plane);
        }
    }
}
