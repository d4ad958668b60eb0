package org.meshj.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Compares the classification of cells with an oracle that uses no saddle point and no case table.
 *
 * <p>The oracle samples the interpolant on a fine grid. The interpolant is linear along each axis, so adjacent samples
 * of one sign are connected. In a subcell each region contains a corner, so joining all its corners of one sign omits
 * no connection. The two graphs bound the true connectivity, and determine it where they agree.
 */
class TrilinearCellTest {
    /** Has many divisors, so that the saddles of small integers often are samples. */
    private static final int STEPS = 24;

    private static final int SIDE = STEPS + 1;
    private static final int CELL_COUNT = 1600;

    @Test
    void realValuesMatchTheSampledInterpolant() {
        Random random = new Random(1);
        int[] tunnelCounts = compareCells(() -> (random.nextBoolean() ? 1 : -1) * Math.exp(random.nextGaussian()));

        assertThat(tunnelCounts[0]).as("tunnels of the outside").isGreaterThan(10);
        assertThat(tunnelCounts[1]).as("tunnels of the inside").isGreaterThan(10);
    }

    @Test
    void integerValuesWithTiesMatchTheSampledInterpolant() {
        Random random = new Random(2);
        int[] tunnelCounts = compareCells(() -> random.nextInt(9) - 4);

        assertThat(tunnelCounts[0] + tunnelCounts[1]).isPositive();
    }

    /** The value at the centre is (2 * 3 - 6) / 8 = 0, which is inside. */
    @Test
    void bodySaddleAtTheIsovalueConnectsTheInside() {
        assertThat(TrilinearCell.classify(new double[] {3, -1, -1, -1, -1, -1, -1, 3})
                        .areConnected(0, 7))
                .isTrue();
        assertThat(TrilinearCell.classify(new double[] {-3, 1, 1, 1, 1, 1, 1, -3})
                        .areConnected(0, 7))
                .isFalse();
    }

    /** Returns the number of tunnels that the oracle determined, outside and inside. */
    private static int[] compareCells(DoubleSupplier nextValue) {
        int[] tunnelCounts = new int[2];
        for (int cell = 0; cell < CELL_COUNT; cell++) {
            double[] values = new double[8];
            // Corners with alternating signs give the ambiguous cases.
            do {
                Arrays.setAll(values, corner -> nextValue.getAsDouble());
            } while (cell % 8 != 0 && countSignChanges(values) < 6);
            if (cell % 2 == 1) {
                // Large values of one sign at the ends of a body diagonal favour a tunnel.
                int corner = cell / 2 % 4;
                values[corner] *= 4;
                values[7 - corner] = Math.copySign(4 * values[7 - corner], values[corner]);
            }
            compareCell(values, tunnelCounts);
        }
        return tunnelCounts;
    }

    private static long countSignChanges(double[] values) {
        return IntStream.range(0, 24)
                .filter(i -> values[i / 3] >= 0 && values[(i / 3) ^ (1 << (i % 3))] < 0)
                .count();
    }

    private static void compareCell(double[] values, int[] tunnelCounts) {
        CellTopology actual = TrilinearCell.classify(values);
        boolean[] isInside = sampleSigns(values);
        int[][] inCell = findRegions(isInside, false);
        int[][] onBoundary = findRegions(isInside, true);
        String description = Arrays.toString(values);
        for (int a = 0; a < 8; a++) {
            assertThat(actual.isInside(a)).as(description).isEqualTo(values[a] >= 0);
            for (int b = 0; b < a; b++) {
                int[] bound = inCell[actual.areConnected(a, b) ? 1 : 0];
                assertThat(actual.areConnected(a, b)).as(description).isEqualTo(bound[a] == bound[b]);
            }
        }
        if (!Arrays.equals(inCell[0], inCell[1]) || !Arrays.equals(onBoundary[0], onBoundary[1])) {
            return;
        }
        // On a sphere, n disjoint loops bound n + 1 regions.
        assertThat(actual.getLoopCount() + 1L)
                .as(description)
                .isEqualTo(Arrays.stream(onBoundary[0]).distinct().count());
        int mergedCorner = Arrays.mismatch(inCell[0], onBoundary[0]);
        assertThat(actual.getTunnelLoops()).as(description).hasSize(mergedCorner < 0 ? 0 : 2);
        if (mergedCorner >= 0) {
            boolean isTunnelInside = values[mergedCorner] >= 0;
            assertThat(actual.isInside(actual.getCornerBesideTunnel()))
                    .as(description)
                    .isNotEqualTo(isTunnelInside);
            tunnelCounts[isTunnelInside ? 1 : 0]++;
        }
    }

    /** The weights are integers, so the signs are exact for integer values. */
    private static boolean[] sampleSigns(double[] values) {
        boolean[] isInside = new boolean[SIDE * SIDE * SIDE];
        for (int sample = 0; sample < isInside.length; sample++) {
            int x = sample % SIDE;
            int y = sample / SIDE % SIDE;
            int z = sample / (SIDE * SIDE);
            double sum = 0;
            for (int corner = 0; corner < 8; corner++) {
                sum += values[corner]
                        * ((corner & 1) == 0 ? STEPS - x : x)
                        * ((corner & 2) == 0 ? STEPS - y : y)
                        * ((corner & 4) == 0 ? STEPS - z : z);
            }
            isInside[sample] = sum >= 0;
        }
        return isInside;
    }

    /** Returns the lowest corner in the region of each corner, by the lower and by the upper bound of connectivity. */
    private static int[][] findRegions(boolean[] isInside, boolean isBoundaryOnly) {
        UnionFind sets = new UnionFind(isInside.length);
        int[][] regions = new int[2][];
        for (int bound = 0; bound < 2; bound++) {
            for (int a = 0; a < 8; a++) {
                for (int b = 0; b < a; b++) {
                    if ((a & b) == 0 && (Integer.bitCount(a | b) > 1) == (bound == 1)) {
                        joinSamples(isInside, a, b, isBoundaryOnly, sets);
                    }
                }
            }
            regions[bound] = IntStream.range(0, 8)
                    .map(corner -> IntStream.range(0, 8)
                            .filter(other ->
                                    sets.find(STEPS * getOffset(other)) == sets.find(STEPS * getOffset(corner)))
                            .findFirst()
                            .orElseThrow())
                    .toArray();
        }
        return regions;
    }

    /**
     * Joins corners {@code a} and {@code b} of each subedge, subface or subcell that they span, if their signs agree.
     */
    private static void joinSamples(boolean[] isInside, int a, int b, boolean isBoundaryOnly, UnionFind sets) {
        int span = a | b;
        int offsetA = getOffset(a);
        int offsetB = getOffset(b);
        for (int z = 0; z < SIDE - (span >> 2); z++) {
            for (int y = 0; y < SIDE - ((span >> 1) & 1); y++) {
                for (int x = 0; x < SIDE - (span & 1); x++) {
                    int sample = x + SIDE * (y + SIDE * z);
                    boolean isIncluded = !isBoundaryOnly
                            || ((span & 1) == 0 && x % STEPS == 0)
                            || ((span & 2) == 0 && y % STEPS == 0)
                            || ((span & 4) == 0 && z % STEPS == 0);
                    if (isIncluded && isInside[sample + offsetA] == isInside[sample + offsetB]) {
                        sets.union(sample + offsetA, sample + offsetB);
                    }
                }
            }
        }
    }

    private static int getOffset(int corner) {
        return (corner & 1) + SIDE * (((corner >> 1) & 1) + SIDE * (corner >> 2));
    }
}
