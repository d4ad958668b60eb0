package org.meshj.extract.hex;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Cube;
import org.meshj.image.region.ComponentBounds;
import org.meshj.image.region.ExtentLimit;
import org.meshj.image.region.Regions;
import org.meshj.optimize.volume.VertexBounds;
import org.meshj.task.Task;

/**
 * Keeps each interface vertex near the bounding box of every connected component that it belongs to. Along an axis on
 * which a component is one voxel thick, its vertices are fixed, so that it is a prism with a smooth outline.
 *
 * <p>The smooth section of a thin component is a rhombus, whose tangent planes meet far outside the voxels.
 */
final class HexVertexBounds implements VertexBounds {
    private static final int UNBOUNDED_OFFSET = 0;

    /** For each vertex, the offset of its box in {@link #limits}. */
    private final int[] boxOffsets;

    /** For each box, the min and max on each axis in turn. */
    private final double[] limits;

    /** Requires one brick for each voxel. */
    HexVertexBounds(IntArrayList nodeOfVertex, BitSet interfaceNodes, HexGrid bricks, Regions regions, Task task) {
        ComponentBounds components = new ComponentBounds(regions, task);
        boxOffsets = new int[nodeOfVertex.size()];
        double[] box = new double[6];
        resetBox(box);
        DoubleArrayList boxes = new DoubleArrayList(box);
        int[] voxels = new int[Cube.CORNERS];
        for (int vertex = 0, lastOffset = UNBOUNDED_OFFSET; vertex < boxOffsets.length; vertex++) {
            task.pollCancellation(vertex);
            int node = nodeOfVertex.getInt(vertex);
            if (node < 0 || !interfaceNodes.get(node)) {
                continue;
            }
            resetBox(box);
            bricks.getIncidentCells(node, voxels);
            for (int voxel : voxels) {
                for (int axis = 0; axis < 3 && bricks.labels[voxel] != 0; axis++) {
                    int component = regions.getComponents().getComponent(voxel);
                    int extent = components.getExtent(component, axis);
                    double margin = ExtentLimit.MAX_OVERSHOOT * extent * regions.getSpacing(axis);
                    int minIndex = components.getMinIndex(component, axis);
                    double[] planes = bricks.planes[axis];
                    double plane = planes[bricks.getNodeCoordinate(node, axis)];
                    double min = extent == 1 ? plane : planes[minIndex] - margin;
                    double max = extent == 1 ? plane : planes[minIndex + extent] + margin;
                    box[2 * axis] = Math.max(box[2 * axis], min);
                    box[2 * axis + 1] = Math.min(box[2 * axis + 1], max);
                }
            }
            // Consecutive vertices mostly belong to the same components, and share a box.
            if (!Arrays.equals(box, Arrays.copyOfRange(boxes.elements(), lastOffset, boxes.size()))) {
                lastOffset = boxes.size();
                boxes.addElements(lastOffset, box);
            }
            boxOffsets[vertex] = lastOffset;
        }
        limits = boxes.toDoubleArray();
    }

    @Override
    public double clampCoordinate(int vertex, int axis, double coordinate) {
        int offset = boxOffsets[vertex] + 2 * axis;
        return Math.max(limits[offset], Math.min(limits[offset + 1], coordinate));
    }

    private static void resetBox(double[] box) {
        Arrays.setAll(box, i -> i % 2 == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
}
