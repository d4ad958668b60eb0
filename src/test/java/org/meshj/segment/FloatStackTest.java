package org.meshj.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.testing.Stacks;

class FloatStackTest {
    @Property(tries = 40, seed = "1")
    void blurringConservesTheSumForAnyKernelWidth(@ForAll long seed) {
        Volume volume = Stacks.randomValues(seed, 7);
        double[] sigmas = new Random(seed)
                .doubles(3, 0, 5 * volume.getGrid().getMaxSpacing())
                .toArray();

        FloatStack blurred =
                new FloatStack(volume.getGrid(), volume.load(Stacks.task())).blur(axis -> sigmas[axis], Stacks.task());

        assertThat(Arrays.stream(Stacks.values(blurred.asVolume())).sum())
                .isCloseTo(Arrays.stream(Stacks.values(volume)).sum(), within(1e-3));
    }

    @Test
    void blurringAddsTheVarianceToAParabola() {
        Grid grid = new Grid(41, 41, 21).withSpacing(0.5, 0.5, 1);
        Volume parabola =
                Stacks.of(grid, (x, y, z) -> Math.pow(x - 10, 2) + 2 * Math.pow(y - 10, 2) + 3 * Math.pow(z - 10, 2));

        FloatStack blurred =
                new FloatStack(grid, parabola.load(Stacks.task())).blur(axis -> 1 + axis / 2.0, Stacks.task());

        assertThat(blurred.interpolate(10.25, 10.25, 10.5)).isCloseTo(1 + 2 * 2.25 + 3 * 4, within(0.3));
    }

    @Test
    void binningAndInterpolationPreserveALinearFunction() {
        Grid grid = new Grid(24, 18, 12).withSpacing(0.5, 0.5, 2);
        Volume ramp = Stacks.of(grid, (x, y, z) -> 3 * (x + 0.25) - 2 * (y + 0.25) + (z + 1));

        FloatStack binned = FloatStack.bin(ramp, new int[] {4, 3, 2}, Stacks.task());

        assertThat(binned.interpolate(5.3, 4.1, 9.9)).isCloseTo(3 * 5.3 - 2 * 4.1 + 9.9, within(1e-4));
    }
}
