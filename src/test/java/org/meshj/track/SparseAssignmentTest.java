package org.meshj.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SparseAssignmentTest {
    private static final double UNASSIGNED_COST = 2;

    @Property(tries = 500, seed = "1")
    void theCostIsThatOfBruteForce(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] costs = new double[random.nextInt(8)][1 + random.nextInt(7)];
        boolean hasTies = random.nextBoolean();
        SparseAssignment assignment = new SparseAssignment(costs.length, 7, UNASSIGNED_COST);
        for (int row = 0; row < costs.length; row++) {
            for (int column = 0; column < costs[row].length; column++) {
                double cost = hasTies ? random.nextInt(4) : 3 * random.nextDouble();
                costs[row][column] = random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : cost;
                if (Double.isFinite(costs[row][column])) {
                    assignment.addEdge(row, column, cost);
                }
            }
        }
        int[] columns = assignment.solve();

        assertThat(Arrays.stream(columns).filter(column -> column >= 0).toArray())
                .doesNotHaveDuplicates();
        assertThat(IntStream.range(0, costs.length)
                        .mapToDouble(row -> columns[row] < 0 ? UNASSIGNED_COST : costs[row][columns[row]])
                        .sum())
                .isCloseTo(findMinCost(costs, 0, 0), within(1e-9));
    }

    private static double findMinCost(double[][] costs, int row, int usedColumns) {
        if (row == costs.length) {
            return 0;
        }
        double min = UNASSIGNED_COST + findMinCost(costs, row + 1, usedColumns);
        for (int column = 0; column < costs[row].length; column++) {
            if ((usedColumns >> column & 1) == 0 && Double.isFinite(costs[row][column])) {
                min = Math.min(min, costs[row][column] + findMinCost(costs, row + 1, usedColumns | 1 << column));
            }
        }
        return min;
    }
}
