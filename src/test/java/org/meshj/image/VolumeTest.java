package org.meshj.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.meshj.image.statistics.LabelDetector;
import org.meshj.image.statistics.Otsu;
import org.meshj.task.Cluster;
import org.meshj.task.Step;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

class VolumeTest {
    @Test
    void aViewKeepsItsCoordinatesAndValues() {
        byte[] pixels = new byte[5 * 4 * 3];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (byte) (150 + i);
        }
        RandomAccessibleInterval<UnsignedByteType> part =
                Views.interval(ArrayImgs.unsignedBytes(pixels, 5, 4, 3), new long[] {2, 1, 1}, new long[] {3, 2, 2});
        Volume volume = Volume.of("part", part).withVoxelSize(2, 2, 3, "mm");
        assertThat(Stacks.values(volume)).containsExactly(177, 178, 182, 183, 197, 198, 202, 203);
        assertThat(volume.getGrid().getPosition(0, 0)).isEqualTo(4);
    }

    @Test
    void idsBeyondAFloatsPrecisionAreKept() {
        int[] ids = {0, 16_777_217, 2_000_000_001, -5, 0, 0, 0, 0};
        int[] plane = new int[4];
        LabelVolume.of(Volume.of("ids", ArrayImgs.ints(ids, 2, 2, 2)))
                .createReader()
                .read(0, plane);
        assertThat(plane).containsExactly(0, 16_777_217, 2_000_000_001, -5);
    }

    @Test
    void aSingleSliceIsRefused() {
        assertThatThrownBy(() -> Volume.of("flat", ArrayImgs.floats(4, 4))).hasMessageContaining("single slice");
    }

    @Test
    void otsuSplitsTwoClassesMidway() {
        Volume two = Stacks.of(new Grid(20, 20, 20), (x, y, z) -> x < 5 ? 200 + y % 3 : 98 + z % 3);
        assertThat(Otsu.computeThreshold(two, ValueRange.of(two, Stacks.task()), Stacks.task()))
                .isCloseTo(150, within(0.5));
    }

    @Test
    void labelsAreToldFromGrayValues() {
        Grid grid = new Grid(40, 40, 8);
        Stacks.Field bricks = (x, y, z) -> 1 + 7 * Math.floor(x / 5) + 100 * Math.floor(y / 5);
        assertThat(isLabels(Stacks.of(grid, bricks))).isTrue();
        assertThat(isLabels(Stacks.of(grid, (x, y, z) -> x % 5 == 0 ? 0 : bricks.at(x, y, z))))
                .as("watershed lines")
                .isTrue();
        assertThat(isLabels(Stacks.of(grid, (x, y, z) -> (x + y + z) % 2 * 255)))
                .as("a mask")
                .isTrue();
        assertThat(isLabels(Stacks.of(grid, (x, y, z) -> Math.floor((x + y) / 4))))
                .as("a gentle ramp")
                .isFalse();
        assertThat(isLabels(Stacks.of(grid, (x, y, z) -> Math.rint(100 + 100 * Math.tanh(x - y / 3 - 9)))))
                .as("a blurred edge")
                .isFalse();
        assertThat(isLabels(Stacks.of(grid, (x, y, z) -> bricks.at(x, y, z) + 0.5)))
                .as("fractions")
                .isFalse();
    }

    @Test
    void aClusterReadsTheStacksThatItCanMakeAgain() {
        List<String> stages = new ArrayList<>();
        Task task = new Task(1, new Cluster() {
            @Override
            public <T extends Serializable> List<T> map(String stage, int count, Step<T> step) {
                stages.add(stage);
                return Stacks.task().map(stage, count, step);
            }
        });
        Volume held = Stacks.of(new Grid(4, 4, 37), (x, y, z) -> z < 30 ? 10 : 20 + z % 2);
        assertThat(ValueRange.of(held, task).getMax()).isEqualTo(21);
        assertThat(stages).isEmpty();

        Volume inFile = held.withRecipe(() -> held);
        ValueRange range = ValueRange.of(inFile, task);
        assertThat(range.describe()).endsWith("from 10 to 21");
        assertThat(LabelDetector.isLabelImage(inFile, range, task)).isTrue();
        assertThat(Otsu.computeThreshold(inFile, range, task)).isEqualTo(15);
        assertThat(stages).containsExactly("Reading values", "Choosing the isovalue");
    }

    private static boolean isLabels(Volume volume) {
        return LabelDetector.isLabelImage(volume, ValueRange.of(volume, Stacks.task()), Stacks.task());
    }
}
