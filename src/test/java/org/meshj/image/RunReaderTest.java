package org.meshj.image;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.testing.Stacks;

class RunReaderTest {
    @Property(tries = 200, seed = "1")
    void runsAndRangesAreThoseOfTheVoxels(@ForAll long seed) {
        Volume volume = randomRuns(new Random(seed));
        double[] values = Stacks.values(volume);
        int width = volume.getGrid().nx();
        RunReader reader = RunReader.of(LabelVolume.of(volume));
        int size = volume.getGrid().getPlaneSize();
        for (int z = 0; z < volume.getGrid().nz(); z++) {
            IntArrayList wanted = new IntArrayList();
            for (int at = z * size; at < (z + 1) * size; at++) {
                if (at % width == width - 1 || values[at] != values[at + 1]) {
                    wanted.add((int) values[at]);
                    wanted.add(at % width + 1);
                }
            }
            int length = reader.read(z);
            assertThat(Arrays.copyOf(reader.getRuns(), length)).isEqualTo(wanted.toIntArray());
        }
        ValueRange range = ValueRange.of(volume, Stacks.task());
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        assertThat(new double[] {range.getMin(), range.getMax()}).containsExactly(all.getMin(), all.getMax());
    }

    /** Of each pixel type, and with a table that gives several pixels one value. */
    private static Volume randomRuns(Random random) {
        long[] size = {2 + random.nextInt(30), 2 + random.nextInt(4), 2};
        int kind = random.nextInt(4);
        Img<? extends RealType<?>> image = kind < 2
                ? ArrayImgs.unsignedBytes(size)
                : kind == 2 ? ArrayImgs.unsignedShorts(size) : ArrayImgs.floats(size);
        int meanLength = 1 + random.nextInt(20);
        int value = 1;
        for (RealType<?> pixel : image) {
            value = random.nextInt(meanLength) > 0 ? value : random.nextInt(kind < 2 ? 1 << 8 : 1 << 16);
            pixel.setReal(value);
        }
        float[] table = new float[1 << 8];
        for (int pixel = 0; pixel < table.length; pixel++) {
            table[pixel] = pixel % 3 - 1;
        }
        return kind == 0 ? Volume.of("", image).withIntensities(table) : Volume.of("", image);
    }
}
