package org.meshj.extract.walls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.extract.walls.net.SurfaceNetBuilder;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.testing.Stacks;

class BilinearQuadTest {
    private static final double[][] HOMES = {{-0.5, -0.5, 0}, {0.5, -0.5, 0}, {0.5, 0.5, 0}, {-0.5, 0.5, 0}};

    @Property(tries = 50, seed = "1")
    void theClosedFormsAreThoseOfTheTwoTriangles(@ForAll long seed) {
        SurfaceNet net = SurfaceNetBuilder.build(LabelVolume.of("", new Grid(1, 1, 1), new int[] {1}), Stacks.task());
        NodeDisplacements shifts = new NodeDisplacements(net);
        Random random = new Random(seed);
        for (int i = 0; i < shifts.values.length; i++) {
            shifts.values[i] = PackedVectors.of(part(random), part(random), part(random));
        }
        BilinearQuad shape = new BilinearQuad(net, shifts);
        for (int quad = 0; quad < net.getQuadCount(); quad++) {
            shape.loadQuad(quad);
            assertCut(shape, shifts, 0);
            assertCut(shape, shifts, 1);
            double[] now = points(shape, shifts, 1);
            assertThat(shape.findShorterDiagonal(new float[] {1, 1, 1}))
                    .isEqualTo(
                            Points.computeSquaredDistance(now, 1, 3) < Points.computeSquaredDistance(now, 0, 2)
                                    ? 1
                                    : 0);
        }
    }

    private static int part(Random random) {
        return PackedVectors.toFixedPoint(random.nextFloat() - 0.5f);
    }

    /** A triangle sweeps its mean shift times its mean area vector, which Simpson's rule gives exactly. */
    private static void assertCut(BilinearQuad shape, NodeDisplacements shifts, int cut) {
        double[][] points = {points(shape, shifts, 0), points(shape, shifts, 0.5), points(shape, shifts, 1)};
        double[][] normals = new double[3][3];
        double[] halfwayArea = new double[3];
        double swept = 0;
        double room = Double.POSITIVE_INFINITY;
        for (int first = cut; first < 4; first += 2) {
            int[] corners = {first, (first + 1) % 4, (first + 2) % 4};
            for (int time = 0; time < 3; time++) {
                Points.computeNormal(points[time], corners[0], corners[1], corners[2], normals[time]);
            }
            Points.addScaled(halfwayArea, 0.5, normals[1]);
            double height = 0;
            for (int i = 0; i < 3; i++) {
                height += normals[2][i] * points[2][3 * first + i];
                for (int corner : corners) {
                    double shift = points[2][3 * corner + i] - points[0][3 * corner + i];
                    swept += shift * (normals[0][i] + 4 * normals[1][i] + normals[2][i]) / 36;
                }
            }
            room = Math.min(room, (normals[2][2] / 2 - Math.abs(height)) / 2);
        }
        assertThat(new double[] {
                    shape.computeSweptVolume(cut),
                    shape.computeClearance(cut),
                    shape.computeAreaU(0.5f),
                    shape.computeAreaV(0.5f),
                    shape.computeAreaW(0.5f)
                })
                .containsExactly(
                        new double[] {swept, room, halfwayArea[0], halfwayArea[1], halfwayArea[2]}, within(1e-6));
    }

    private static double[] points(BilinearQuad shape, NodeDisplacements shifts, double share) {
        int[] axes = {shape.u, shape.v, shape.w};
        double[] points = new double[12];
        for (int i = 0; i < points.length; i++) {
            points[i] = HOMES[i / 3][i % 3] + share * shifts.getDisplacement(shape.nodes[i / 3], axes[i % 3]);
        }
        return points;
    }
}
