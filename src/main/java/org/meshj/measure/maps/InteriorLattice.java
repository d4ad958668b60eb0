package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.meshj.geometry.Placement;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.measure.raster.Rasterizer;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/**
 * The points of a cubic lattice that are inside a closed surface. The lattice is oblique to the axes, so the number of
 * points in an axis-aligned plate or rod is proportional to its volume and not to a whole number of layers.
 */
final class InteriorLattice {
    /** The maximum number of points along an axis, which bounds the cost of a sparse object. */
    private static final int MAX_SIZE = 4096;

    /** A half turn about an axis with irrational ratios. It is its own inverse. */
    private static final Placement ROTATION =
            createHalfTurn(Math.sqrt(1 / Math.PI), Math.sqrt(0.5 / Math.E), Math.sqrt(1 - 1 / Math.PI - 0.5 / Math.E));

    final double spacing;
    final double[] points;

    InteriorLattice(double[] vertices, int[] triangles, double minSpacing, Task task) {
        double[] rotated = ROTATION.transformPoints(vertices);
        double[] box = Points.computeBoundingBox(rotated, triangles);
        double maxExtent = Math.max(box[3] - box[0], Math.max(box[4] - box[1], box[5] - box[2]));
        spacing = Math.max(minSpacing, maxExtent / MAX_SIZE);
        int[] sizes = new int[3];
        Arrays.setAll(sizes, axis -> (int) ((box[3 + axis] - box[axis]) / spacing) + 2);
        Grid grid = new Grid(sizes[0], sizes[1], sizes[2])
                .withSpacing(spacing, spacing, spacing)
                .withOrigin(-box[0] / spacing, -box[1] / spacing, -box[2] / spacing);
        int[] labels = new int[triangles.length / 3];
        Arrays.fill(labels, 1);
        Rasterizer rasterizer = new Rasterizer(new Mesh(Mesh.TRIANGLE, rotated, triangles, labels), labels, grid, task);
        DoubleArrayList[] slices = new DoubleArrayList[grid.nz()];
        task.forEach(LocalThickness.STAGE, slices.length, z -> {
            slices[z] = new DoubleArrayList();
            rasterizer.forEachRun(z, (start, end, runLabels) -> {
                int y = start / grid.nx();
                for (int index = start; index < end; index++) {
                    slices[z].add(grid.getPosition(0, index % grid.nx()));
                    slices[z].add(grid.getPosition(1, y));
                    slices[z].add(grid.getPosition(2, z));
                }
            });
        });
        DoubleArrayList coordinates = new DoubleArrayList();
        Arrays.stream(slices).forEach(coordinates::addAll);
        points = ROTATION.transformPoints(coordinates.toDoubleArray());
    }

    int getPointCount() {
        return points.length / 3;
    }

    private static Placement createHalfTurn(double... unitAxis) {
        double[] rows = new double[12];
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                rows[4 * row + column] = 2 * unitAxis[row] * unitAxis[column] - (row == column ? 1 : 0);
            }
        }
        return new Placement(rows);
    }
}
