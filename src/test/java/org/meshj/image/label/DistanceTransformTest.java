package org.meshj.image.label;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.image.Grid;
import org.meshj.testing.Stacks;

class DistanceTransformTest {
    @Property(tries = 100, seed = "1")
    void depthsLieBetweenTheDistancesToAnotherLabelsVoxelsAndToTheirCentres(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = Stacks.randomGrid(random, 6);
        int[] labels = random.ints(grid.getVoxelCount(), -12, 3)
                .map(id -> id < 0 ? 1 : id)
                .toArray();
        labels[0] = 0;
        float[] depths = DistanceTransform.computeDepths(labels, grid, Stacks.task());

        IntStream.range(0, labels.length).forEach(voxel -> {
            IntPredicate isOther = other -> labels[other] != labels[voxel] || labels[voxel] == 0;
            double toCentre = findMinDistance(grid, voxel, isOther, 0);
            double lowerBound =
                    Math.max(toCentre - grid.getMaxSpacing() / 2, findMinDistance(grid, voxel, isOther, 0.5));
            assertThat(depths[voxel] * grid.getMinSpacing()).isBetween(lowerBound - 1e-6, toCentre + 1e-6);
        });
    }

    @Property(tries = 100, seed = "2")
    void nearestSitesAreThoseOfBruteForce(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = Stacks.randomGrid(random, 8);
        int[] draws =
                random.ints(grid.getVoxelCount(), 0, 2 + random.nextInt(80)).toArray();
        int[] nearest = DistanceTransform.findNearestSites(
                grid, (voxel, x, y, z) -> draws[(z * grid.ny() + y) * grid.nx() + x] == 0, Stacks.task());

        IntStream.range(0, draws.length).forEach(voxel -> {
            double expected = findMinDistance(grid, voxel, site -> draws[site] == 0, 0);
            if (Double.isInfinite(expected)) {
                assertThat(nearest[voxel]).isEqualTo(-1);
            } else {
                assertThat(draws[nearest[voxel]]).isZero();
                assertThat(computeDistance(grid, voxel, nearest[voxel], 0)).isCloseTo(expected, within(1e-9));
            }
        });
    }

    private static double findMinDistance(Grid grid, int voxel, IntPredicate isSite, double halfWidth) {
        return IntStream.range(0, (int) grid.getVoxelCount())
                .filter(isSite)
                .mapToDouble(site -> computeDistance(grid, voxel, site, halfWidth))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the distance from a voxel's centre to a box of {@code halfWidth} voxels around a site. */
    private static double computeDistance(Grid grid, int voxel, int site, double halfWidth) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            int offset = GridLines.getIndexOnAxis(grid, voxel, axis) - GridLines.getIndexOnAxis(grid, site, axis);
            square += Math.pow(Math.max(0, Math.abs(offset) - halfWidth) * grid.getSpacing(axis), 2);
        }
        return Math.sqrt(square);
    }
}
