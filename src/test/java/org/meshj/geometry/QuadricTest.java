package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

class QuadricTest {
    @Property(tries = 300, seed = "1")
    void theMinimizerIsThatOfEjmlsTruncatedDecomposition(@ForAll long seed) {
        Random random = new Random(seed);
        int planes = 1 + random.nextInt(5);
        Quadric quadric = new Quadric();
        double[][] normals = new double[planes][];
        double[][] points = new double[planes][];
        double[] expected = new double[3];
        for (int i = 0; i < planes; i++) {
            double[] direction = random.doubles(3, -1, 1).toArray();
            normals[i] = Arrays.stream(direction)
                    .map(value -> value / Points.length(direction))
                    .toArray();
            points[i] = random.doubles(3).toArray();
            quadric.add(points[i], normals[i]);
            Points.addScaled(expected, 1.0 / planes, points[i]);
        }
        double[] offsets = IntStream.range(0, planes)
                .mapToDouble(i -> Points.dot(normals[i], points[i]) - Points.dot(normals[i], expected))
                .toArray();
        DMatrixRMaj u = new DMatrixRMaj(1, 1);
        DGrowArray values = new DGrowArray();
        DMatrixRMaj vt = new DMatrixRMaj(1, 1);
        SingularOps_DDRM.svd(new DMatrixRMaj(normals), u, values, vt);
        for (int k = 0; k < values.length && values.get(k) > 0.2 * values.get(0); k++) {
            int column = k;
            double along = IntStream.range(0, planes)
                            .mapToDouble(i -> u.get(i, column) * offsets[i])
                            .sum()
                    / values.get(k);
            Points.addScaled(expected, along, new double[] {vt.get(k, 0), vt.get(k, 1), vt.get(k, 2)});
        }
        double[] found = new double[3];
        quadric.minimise(new double[] {-1e9, -1e9, -1e9}, new double[] {1e9, 1e9, 1e9}, found);
        assertThat(found).containsExactly(expected, within(1e-4));
    }
}
