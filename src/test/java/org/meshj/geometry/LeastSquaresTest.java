package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    @Property(tries = 100, seed = "1")
    void theResidualsAreOrthogonalToTheRows(@ForAll long seed) {
        Random random = new Random(seed);
        LeastSquares system = new LeastSquares();
        double[][] rows = new double[6][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = random.doubles(5, -1, 1).toArray();
            system.addEquation(rows[i], rows[i][3], 2 + rows[i][4]);
        }
        double[] solution = new double[3];
        assertThat(system.solve(solution, 0)).isTrue();
        double[] gradient = new double[3];
        for (double[] row : rows) {
            Points.addScaled(gradient, (2 + row[4]) * (Points.dot(row, solution) - row[3]), row);
        }
        assertThat(gradient).containsExactly(new double[3], within(1e-10));
    }

    @Test
    void oneRowHasASolutionOnlyWithDamping() {
        LeastSquares system = new LeastSquares();
        double[] solution = new double[3];
        assertThat(system.solve(solution, 1e-6)).isFalse();
        system.addEquation(new double[] {0, 2, 0}, 6, 1);
        assertThat(system.solve(solution, 0)).isFalse();
        assertThat(system.solve(solution, 1e-9)).isTrue();
        assertThat(solution).containsExactly(new double[] {0, 3, 0}, within(1e-6));
    }
}
