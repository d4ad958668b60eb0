package org.meshj.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Hexahedra;
import org.meshj.geometry.Placement;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.MeshView;
import org.meshj.mesh.TransformedMesh;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/** The mean value of an image over each cell, from evenly spread samples: about eight a voxel, and eight at least. */
public final class CellIntensities {
    /** Cells that are copied at a time, since the mesh need not be in memory. */
    private static final int CHUNK = 1 << 17;
    /** The centroids of a cube's six tetrahedra along its diagonal, in quarters. */
    private static final int[][] CENTROIDS = {{3, 2, 1}, {3, 1, 2}, {2, 3, 1}, {1, 3, 2}, {2, 1, 3}, {1, 2, 3}};

    private final Grid grid;
    private final float[][] planes;
    private final boolean interpolates;
    private volatile boolean hasOutsideSamples;

    private CellIntensities(Volume image, boolean interpolates, Task task) {
        grid = image.getGrid();
        planes = image.load(task);
        this.interpolates = interpolates;
    }

    /** Throws unless the image fits in memory. */
    public static void requireMemory(Volume image) {
        Heap.requireMemory(
                Float.BYTES * (double) image.getGrid().getVoxelCount(),
                "Sampling the intensity",
                "Leave out intensity");
    }

    /**
     * Without interpolation a voxel is a box of one value. Samples that are not finite, or that lie more than a voxel
     * outside the image, do not count. Throws if the mesh and the image do not overlap.
     */
    public static float[] of(MeshView mesh, Volume image, boolean interpolates, Task task) {
        requireMemory(image);
        GridOverlap.requireOverlap(mesh, image, image.getGrid().getPlacement());
        CellIntensities sampler = new CellIntensities(image, interpolates, task);
        Placement toImage = image.getGrid().getPlacement().invert();
        float[] means = new float[mesh.cellCount()];
        for (long start = 0; start < means.length; start += CHUNK) {
            int first = (int) start;
            Mesh chunk =
                    TransformedMesh.of(mesh.copyCellRange(first, (int) Math.min(means.length, start + CHUNK)), toImage);
            task.forEachRange("Sampling the intensity", chunk.cellCount(), (from, to) -> {
                for (int cell = from; cell < to; cell++) {
                    task.checkCancelled();
                    means[first + cell] = sampler.meanOf(chunk, cell);
                }
            });
        }
        if (sampler.hasOutsideSamples) {
            task.warn("Part of the mesh lies outside \"" + image.name() + "\". Cells with no sample in it have"
                    + " intensity NaN.");
        }
        return means;
    }

    private float meanOf(Mesh mesh, int cell) {
        double[] corners = new double[3 * mesh.corners()];
        Arrays.setAll(corners, i -> grid.getIndex(i % 3, mesh.coordinate(mesh.vertex(cell, i / 3), i % 3)));
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        if (mesh.corners() == Mesh.HEXAHEDRON) {
            sampleHexahedron(corners, values);
        } else if (mesh.corners() == Mesh.TETRAHEDRON) {
            sampleTetrahedron(corners, values);
        } else {
            for (int corner = 0; corner < 3; corner++) {
                double[] weights = {1.0 / 6, 1.0 / 6, 1.0 / 6};
                weights[corner] = 2.0 / 3;
                sample(corners, weights, values);
            }
        }
        return values.getCount() == 0 ? Float.NaN : (float) values.getAverage();
    }

    /** At the centroids of n^3 parts of equal volume. */
    private void sampleTetrahedron(double[] corners, DoubleSummaryStatistics values) {
        int n = steps(Points.computeSignedVolume(corners, 0, 1, 2, 3));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k <= j; k++) {
                    for (int[] centroid : CENTROIDS) {
                        double u = (i + centroid[0] / 4.0) / n;
                        double v = (j + centroid[1] / 4.0) / n;
                        double w = (k + centroid[2] / 4.0) / n;
                        if (u > v && v > w) {
                            sample(corners, new double[] {1 - u, u - v, v - w, w}, values);
                        }
                    }
                }
            }
        }
    }

    private void sampleHexahedron(double[] corners, DoubleSummaryStatistics values) {
        int n = steps(6 * Points.computeSignedVolume(corners, 0, 1, 3, 4));
        double[] weights = new double[Cube.CORNERS];
        for (int part = 0; part < n * n * n; part++) {
            int layer = part / (n * n);
            double[] place = {(part % n + 0.5) / n, ((part / n) % n + 0.5) / n, (layer + 0.5) / n};
            Arrays.setAll(weights, corner -> weightOf(Hexahedra.convertCornerIndex(corner), place));
            sample(corners, weights, values);
        }
    }

    private static int steps(double voxels) {
        return Math.max(2, (int) Math.round(2 * StrictMath.cbrt(Math.abs(voxels))));
    }

    private void sample(double[] corners, double[] weights, DoubleSummaryStatistics values) {
        int[] low = new int[3];
        double[] share = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double index = 0;
            for (int corner = 0; corner < weights.length; corner++) {
                index += weights[corner] * corners[3 * corner + axis];
            }
            if (index < -1 || index > grid.getSize(axis)) {
                hasOutsideSamples = true;
                return;
            }
            index = Math.max(0, Math.min(grid.getSize(axis) - 1, interpolates ? index : Math.rint(index)));
            low[axis] = (int) index;
            share[axis] = index - low[axis];
        }
        double value = 0;
        for (int corner = 0; corner < (interpolates ? Cube.CORNERS : 1); corner++) {
            double weight = weightOf(corner, share);
            if (weight > 0) {
                value += weight
                        * planes[low[2] + Cube.getCoordinate(corner, 2)][
                                (low[1] + Cube.getCoordinate(corner, 1)) * grid.nx()
                                        + low[0]
                                        + Cube.getCoordinate(corner, 0)];
            }
        }
        if (Double.isFinite(value)) {
            values.accept(value);
        }
    }

    private static double weightOf(int corner, double[] place) {
        double weight = 1;
        for (int axis = 0; axis < 3; axis++) {
            weight *= Cube.getCoordinate(corner, axis) == 0 ? 1 - place[axis] : place[axis];
        }
        return weight;
    }
}
