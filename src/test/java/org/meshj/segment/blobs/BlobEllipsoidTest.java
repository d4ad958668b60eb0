package org.meshj.segment.blobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrix3x3;
import org.meshj.image.Grid;
import org.meshj.segment.FloatStack;
import org.meshj.testing.Stacks;

class BlobEllipsoidTest {
    private static final Grid GRID = new Grid(40, 36, 20).withSpacing(0.5, 0.6, 1);

    @Property(tries = 20, seed = "1")
    void scanConversionVisitsTheVoxelsOfBruteForce(@ForAll long seed) {
        BlobEllipsoid ellipsoid = drawEllipsoid(new Random(seed));
        List<Integer> visited = new ArrayList<>();

        for (int z = ellipsoid.getFirstSlice(GRID, 2); z <= ellipsoid.getLastSlice(GRID, 2); z++) {
            int offset = z * GRID.getPlaneSize();
            ellipsoid.visitSlice(GRID, z, 2, (pixel, squaredRadius) -> visited.add(offset + pixel));
        }

        double[] radii = Stacks.values(Stacks.of(GRID, (x, y, z) -> computeRadius(ellipsoid, x, y, z)));
        assertThat(visited)
                .isEqualTo(IntStream.range(0, radii.length)
                        .filter(voxel -> radii[voxel] < 2)
                        .boxed()
                        .toList());
    }

    @Property(tries = 20, seed = "2")
    void theFitRecoversAnEllipsoidFromADisplacedBall(@ForAll long seed) {
        BlobEllipsoid expected = drawEllipsoid(new Random(seed));
        FloatStack stack = new FloatStack(
                GRID,
                Stacks.of(GRID, (x, y, z) -> 1 / (1 + Math.exp(12 * (computeRadius(expected, x, y, z) - 1))))
                        .load(Stacks.task()));

        BlobEllipsoid actual =
                new EllipsoidFit(stack, 1).fit(BlobEllipsoid.createSpheroid(new double[] {10, 10, 10}, 4, 1), 1);

        assertThat(actual.centre).containsExactly(expected.centre, within(0.15));
        assertThat(actual.getVolume()).isCloseTo(expected.getVolume(), withinPercentage(10));
        assertThat(new Candidate(actual, stack, 1).getConfidence()).isGreaterThan(0.95);
        assertThat(new Candidate(actual, stack, -1).getConfidence()).isZero();
    }

    private static BlobEllipsoid drawEllipsoid(Random random) {
        DMatrix3x3 shape = new DMatrix3x3();
        for (int entry = 0; entry < 9; entry++) {
            shape.set(entry / 3, entry % 3, (entry % 4 == 0 ? 5 : 0) + random.nextDouble(-1, 1));
        }
        return new BlobEllipsoid(random.doubles(3, 9, 11).toArray(), shape);
    }

    private static double computeRadius(BlobEllipsoid ellipsoid, double x, double y, double z) {
        return Math.sqrt(ellipsoid.computeSquaredRadius(x + 0.25, y + 0.3, z + 0.5));
    }
}
