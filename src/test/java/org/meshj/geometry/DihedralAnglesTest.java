package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Solids;

class DihedralAnglesTest {
    @Property(tries = 500, seed = "1")
    void theLeastSineIsThatOfTheSharpestOrFlattestAngle(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] points = random.doubles(12).toArray();
        double enough = random.nextDouble(0.6);
        Mesh cell = new Mesh(Mesh.TETRAHEDRON, points, new int[] {0, 1, 2, 3}, new int[] {1});
        DoubleSummaryStatistics angles = Solids.dihedrals(cell);
        double sine = Math.sin(Math.toRadians(Math.min(angles.getMin(), 180 - angles.getMax())));
        assertThat(DihedralAngles.computeMinSine(points, 0, 1, 2, 3, enough))
                .isCloseTo(Solids.volume(cell) > 0 ? Math.min(sine, enough) : 0, within(1e-9));
    }
}
