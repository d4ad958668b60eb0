package org.meshj.measure.shape;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.meshj.geometry.Points;
import org.meshj.geometry.SymmetricEigen;
import org.meshj.mesh.Mesh;

/** The ellipsoid with the same second moments as a solid. */
final class Ellipsoid {
    /** Its semi-axes, the longest first; NaN for a surface that encloses nothing. */
    final double[] axes = new double[3];

    /** Their unit directions, one after the other. The greatest coordinate of each is positive. */
    final double[] directions = new double[9];

    /** The triangles are summed as cones from the solid's centre, which may be NaN. */
    Ellipsoid(Mesh surface, int[] triangles, double[] centre, SymmetricEigen eigen) {
        double[] moments = new double[9];
        double volume = sumCones(surface, triangles, centre, moments);
        // EJML is given numbers near 1.
        double trace = moments[0] + moments[4] + moments[8];
        if (!(trace / volume > 0 && Double.isFinite(trace / volume))) {
            Arrays.fill(axes, Double.NaN);
            Arrays.fill(directions, Double.NaN);
            return;
        }
        Arrays.setAll(moments, i -> moments[i] / trace);
        eigen.decompose(moments);
        int[] order = {0, 1, 2};
        IntArrays.stableSort(order, (a, b) -> Double.compare(eigen.getEigenvalue(b), eigen.getEigenvalue(a)));
        for (int rank = 0; rank < 3; rank++) {
            // The variance along a semi-axis a is a²/5.
            axes[rank] = Math.sqrt(5 * Math.max(0, eigen.getEigenvalue(order[rank])) * trace / volume);
            double greatest = 0;
            for (int axis = 0; axis < 3; axis++) {
                double part = eigen.getEigenvectorComponent(order[rank], axis);
                greatest = Math.abs(part) > Math.abs(greatest) ? part : greatest;
            }
            for (int axis = 0; axis < 3; axis++) {
                directions[3 * rank + axis] =
                        Math.signum(greatest) * eigen.getEigenvectorComponent(order[rank], axis) + 0.0;
            }
        }
    }

    /** Adds the integrals of the products of coordinates, and returns the volume. */
    private static double sumCones(Mesh surface, int[] triangles, double[] centre, double[] moments) {
        double[] points = surface.points();
        int[] cells = surface.cells();
        // The centre, the corners, and their sum.
        double[] cone = new double[15];
        double volume = 0;
        for (int triangle : triangles) {
            for (int axis = 0; axis < 3; axis++) {
                cone[3 + axis] = points[3 * cells[3 * triangle] + axis] - centre[axis];
                cone[6 + axis] = points[3 * cells[3 * triangle + 1] + axis] - centre[axis];
                cone[9 + axis] = points[3 * cells[3 * triangle + 2] + axis] - centre[axis];
                cone[12 + axis] = cone[3 + axis] + cone[6 + axis] + cone[9 + axis];
            }
            double size = Points.computeSignedVolume(cone, 0, 1, 2, 3);
            volume += size;
            for (int i = 0; i < 3; i++) {
                for (int j = i; j < 3; j++) {
                    double products = cone[3 + i] * cone[3 + j] + cone[6 + i] * cone[6 + j] + cone[9 + i] * cone[9 + j];
                    moments[3 * i + j] += size * (products + cone[12 + i] * cone[12 + j]) / 20;
                }
            }
        }
        moments[3] = moments[1];
        moments[6] = moments[2];
        moments[7] = moments[5];
        return volume;
    }
}
