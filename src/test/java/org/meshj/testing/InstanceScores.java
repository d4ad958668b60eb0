package org.meshj.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meshj.image.Volume;
import org.meshj.pipeline.LabelImage;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;

/** Compares the objects of a mesh with true labels. */
public final class InstanceScores {
    private InstanceScores() {}

    /** Returns the F1 score. Objects match at an intersection over union above 0.5, which makes a match unique. */
    public static double computeF1(MeshResult mesh, Volume truth) {
        LabelImage image = LabelImage.on(new Source(truth, 1, ""), mesh, Stacks.task());
        int[] actual = IntStream.range(0, truth.getGrid().nz())
                .flatMap(z -> IntStream.of(image.slice(z)))
                .toArray();
        double[] expected = Stacks.values(truth);
        Map<Integer, Integer> actualSizes = new HashMap<>();
        Map<Integer, Integer> expectedSizes = new HashMap<>();
        Map<List<Integer>, Integer> overlaps = new HashMap<>();
        for (int voxel = 0; voxel < actual.length; voxel++) {
            actualSizes.merge(actual[voxel], 1, Integer::sum);
            expectedSizes.merge((int) expected[voxel], 1, Integer::sum);
            if (actual[voxel] != 0 && expected[voxel] != 0) {
                overlaps.merge(List.of(actual[voxel], (int) expected[voxel]), 1, Integer::sum);
            }
        }
        actualSizes.remove(0);
        expectedSizes.remove(0);
        long matchCount = overlaps.entrySet().stream()
                .filter(overlap -> 3 * overlap.getValue()
                        > actualSizes.get(overlap.getKey().get(0))
                                + expectedSizes.get(overlap.getKey().get(1)))
                .count();
        return 2.0 * matchCount / (actualSizes.size() + expectedSizes.size());
    }
}
