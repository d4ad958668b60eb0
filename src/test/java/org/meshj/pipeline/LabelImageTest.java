package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.testing.Stacks;

class LabelImageTest {
    private static final Volume HALF_SPACE = Stacks.of(new Grid(4, 3, 3), (x, y, z) -> x + 0.1 * y);

    @Property(tries = 25, seed = "1")
    void wallsAndBackChangesNoVoxel(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 7);
        Assume.that(Arrays.stream(Stacks.values(labels)).anyMatch(id -> id != 0));
        MeshResult mesh = new SurfaceJob().kind(Kind.LABELS).verify(false).run(labels);

        assertThat(values(LabelImage.on(new Source(labels, 1, ""), mesh, Stacks.task())))
                .isEqualTo(Stacks.values(labels));
    }

    /** At half the voxel size, centres lie on the faces, edges and corners of the bricks. */
    @Test
    void aCentreOnAWallBelongsToTheHigherSide() {
        Volume labels = Stacks.of(new Grid(3, 3, 3), (x, y, z) -> 1 + x + 3 * y + 9 * z);
        MeshResult bricks = new VolumeJob()
                .kind(Kind.LABELS)
                .method(VolumeMethod.HEX)
                .smooth(false)
                .run(labels);

        LabelImage image = LabelImage.withVoxelSize(0.5, 0.5, 0.5, bricks, Stacks.task());

        Stacks.Field wanted = (x, y, z) -> Math.min(x, Math.min(y, z)) < -0.5 || Math.max(x, Math.max(y, z)) >= 2.5
                ? 0
                : 1 + Math.floor(x + 0.5) + 3 * Math.floor(y + 0.5) + 9 * Math.floor(z + 0.5);
        assertThat(values(image)).isEqualTo(Stacks.values(Stacks.of(image.getGrid(), wanted)));
    }

    @Test
    void aGrayObjectKeepsTheVoxelsOnItsCaps() {
        MeshResult mesh = new SurfaceJob().iso(1.5).denoiser(null).run(HALF_SPACE);

        assertThat(Arrays.stream(values(LabelImage.on(new Source(HALF_SPACE, 1, ""), mesh, Stacks.task())))
                        .sum())
                .isEqualTo(2 * 3 * 3);
    }

    @Test
    void anOpenMeshIsRefusedWithThePlace() {
        MeshResult open = new SurfaceJob().iso(1.5).denoiser(null).close(false).run(HALF_SPACE);

        assertThatThrownBy(() -> LabelImage.withVoxelSize(1, 1, 1, open, Stacks.task()))
                .hasMessageContainingAll("open", " at x=");
    }

    private static double[] values(LabelImage image) {
        return IntStream.range(0, image.size(2))
                .flatMap(z -> Arrays.stream(image.slice(z)))
                .asDoubleStream()
                .toArray();
    }
}
