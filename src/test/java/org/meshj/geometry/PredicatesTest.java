package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PredicatesTest {
    @Property(tries = 3000, seed = "1")
    void signsAreThoseOfExactDecimalArithmetic(@ForAll long seed) {
        double[] points = nearlyDegenerate(seed);
        int orientation = determinant(points, 0, new int[] {1, 2, 3}).signum();
        assertThat(Predicates.orient3d(points, 0, 1, 2, 3)).isEqualTo(orientation);
        assertThat(Predicates.computeSphereSide(points, 0, 1, 2, 3, 4))
                .isEqualTo(-determinant(points, 4, new int[] {0, 1, 2, 3}).signum());
    }

    @Test
    void theCentreOfACellIsInItsBall() {
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.25, 0.25, 0.25, 2, 2, 2};
        assertThat(Predicates.orient3d(points, 0, 1, 2, 3)).isEqualTo(1);
        assertThat(Predicates.isInSphere(points, 0, 1, 2, 3, 4)).isTrue();
        assertThat(Predicates.isInSphere(points, 0, 1, 2, 3, 5)).isFalse();
    }

    @Test
    void theCircumcentreOfAnAlmostFlatCellIsExact() {
        double lift = Math.scalb(1.0, -60);
        double[] centre = new double[3];
        Circumcentres.ofTetrahedron(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, lift}, 0, 1, 2, 3, centre);
        assertThat(centre).containsExactly(0.5, 0.5, lift / 2);
    }

    /** Five points of a small lattice, which are often coplanar or cospherical; scaled, moved and nudged by an ulp. */
    private static double[] nearlyDegenerate(long seed) {
        Random random = new Random(seed);
        double scale = new double[] {1, 0.1, 1e-9, 3e12}[random.nextInt(4)];
        double shift = random.nextBoolean() ? 0 : random.nextDouble() * 100 * scale;
        int side = 2 + random.nextInt(2);
        return IntStream.range(0, 15)
                .mapToDouble(i -> shift + scale * (1 + random.nextInt(side)))
                .map(value -> random.nextInt(15) == 0 ? Math.nextUp(value) : value)
                .toArray();
    }

    /** Of the vectors from an origin; for four of them, with their squared lengths as a last column. */
    private static BigDecimal determinant(double[] points, int origin, int[] others) {
        List<List<BigDecimal>> rows = new ArrayList<>();
        for (int other : others) {
            List<BigDecimal> row = new ArrayList<>();
            for (int axis = 0; axis < 3; axis++) {
                row.add(new BigDecimal(points[3 * other + axis]).subtract(new BigDecimal(points[3 * origin + axis])));
            }
            row.add(row.stream().map(value -> value.pow(2)).reduce(BigDecimal.ZERO, BigDecimal::add));
            rows.add(row);
        }
        return expand(rows, 0);
    }

    private static BigDecimal expand(List<List<BigDecimal>> rows, int column) {
        BigDecimal sum = rows.isEmpty() ? BigDecimal.ONE : BigDecimal.ZERO;
        for (int i = 0; i < rows.size(); i++) {
            List<List<BigDecimal>> rest = new ArrayList<>(rows);
            BigDecimal term = rest.remove(i).get(column).multiply(expand(rest, column + 1));
            sum = i % 2 == 0 ? sum.add(term) : sum.subtract(term);
        }
        return sum;
    }
}
