package org.meshj.extract.hex;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.image.region.RegionProbe;
import org.meshj.image.region.Regions;
import org.meshj.task.Task;

/** A grid of boxes that tile some regions, each with the label at its centre. */
final class HexGrid {
    final int[] count = new int[3];

    /** For each axis, the planes between the bricks, and the points that the bricks are sampled at. */
    final double[][] planes = new double[3][];

    final double[][] centres = new double[3][];
    final int[] labels;

    /**
     * Lays the bricks.
     *
     * @param size their side, in the image's unit, or 0 for the voxels themselves
     * @param wholeVoxels whether they reach the outer faces of the voxels even where the regions end at their centres
     */
    HexGrid(Regions regions, double size, boolean wholeVoxels, Task task) {
        for (int axis = 0; axis < 3; axis++) {
            double side = regions.getSpacing(axis);
            double low = wholeVoxels ? -side / 2 : regions.getMin(axis);
            double high = wholeVoxels ? (regions.getSize(axis) - 0.5) * side : regions.getMax(axis);
            int bricks = size == 0
                    ? regions.getSize(axis)
                    : (int) Math.max(1, Math.round((high - low) * regions.getUnit() / size));
            count[axis] = bricks;
            planes[axis] = new double[bricks + 1];
            centres[axis] = new double[bricks];
            Arrays.setAll(
                    planes[axis],
                    i -> i == 0
                            ? low
                            : i == bricks ? high : size == 0 ? (i - 0.5) * side : low + (high - low) * i / bricks);
            Arrays.setAll(centres[axis], i -> size == 0 ? i * side : low + (high - low) * (i + 0.5) / bricks);
        }
        labels = new int[count[0] * count[1] * count[2]];
        task.forEachRange("Laying bricks", labels.length, (start, end) -> {
            RegionProbe probe = new RegionProbe(regions);
            double[] point = new double[3];
            for (int brick = start; brick < end; brick++) {
                getCenter(brick, point);
                labels[brick] = size == 0 ? regions.getLabel(brick) : probe.findLabel(point);
            }
        });
        if (size > 0) {
            rescueLabels(regions, task);
        }
    }

    int getCellCoordinate(int brick, int axis) {
        return axis == 0 ? brick % count[0] : axis == 1 ? brick / count[0] % count[1] : brick / (count[0] * count[1]);
    }

    /** The brick beyond one of a brick's faces, or -1 at the grid's side. */
    int getNeighbor(int brick, int face) {
        int axis = Cube.getFaceAxis(face);
        int stride = axis == 0 ? 1 : axis == 1 ? count[0] : count[0] * count[1];
        if (Cube.getFaceEnd(face) == 0) {
            return getCellCoordinate(brick, axis) == 0 ? -1 : brick - stride;
        }
        return getCellCoordinate(brick, axis) == count[axis] - 1 ? -1 : brick + stride;
    }

    void getCenter(int brick, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = centres[axis][getCellCoordinate(brick, axis)];
        }
    }

    /** Nodes are the bricks' corners, numbered row by row. */
    int getNodeCount() {
        return (count[0] + 1) * (count[1] + 1) * (count[2] + 1);
    }

    int getNode(int brick, int corner) {
        int row = brick / count[0];
        return brick + row + row / count[1] * (count[0] + 1) + getNodeOffset(corner);
    }

    /** From the node at a brick's first corner to that at another. */
    int getNodeOffset(int corner) {
        return (Cube.getCoordinate(corner, 2) * (count[1] + 1) + Cube.getCoordinate(corner, 1)) * (count[0] + 1)
                + Cube.getCoordinate(corner, 0);
    }

    int getNodeCoordinate(int node, int axis) {
        return axis == 0
                ? node % (count[0] + 1)
                : axis == 1 ? node / (count[0] + 1) % (count[1] + 1) : node / ((count[0] + 1) * (count[1] + 1));
    }

    /** The eight bricks at a node, numbered as corners are. Beyond a side, the outermost ones are repeated. */
    void getIncidentCells(int node, int[] bricks) {
        bricks[0] = 0;
        for (int axis = 0, stride = 1, rest = node; axis < 3; stride *= count[axis++]) {
            int index = rest % (count[axis] + 1);
            rest /= count[axis] + 1;
            for (int corner = 0; corner < 1 << axis; corner++) {
                bricks[corner + (1 << axis)] = bricks[corner] + Math.min(count[axis] - 1, index) * stride;
                bricks[corner] += Math.max(0, index - 1) * stride;
            }
        }
    }

    /** Rising. */
    IntArrayList findInterfaceNodes(Task task) {
        return task.withoutProgress().selectWith("Laying bricks", getNodeCount(), () -> {
            int[] bricks = new int[Cube.CORNERS];
            return node -> isBetweenLabels(node, bricks);
        });
    }

    private boolean isBetweenLabels(int node, int[] bricks) {
        getIncidentCells(node, bricks);
        for (int brick : bricks) {
            if (labels[brick] != labels[bricks[0]]) {
                return true;
            }
        }
        return false;
    }

    /** The shortest side of the bricks that the image's border does not cut. */
    double getMinSpacing() {
        return Arrays.stream(planes)
                .mapToDouble(at -> at[at.length / 2] - at[at.length / 2 - 1])
                .min()
                .orElse(1);
    }

    /** A label that no centre falls in takes the brick at one of its voxels, if that brick's label can spare it. */
    private void rescueLabels(Regions regions, Task task) {
        Int2IntOpenHashMap bricksOf = new Int2IntOpenHashMap();
        Arrays.stream(labels).filter(label -> label != 0).forEach(label -> bricksOf.addTo(label, 1));

        for (int voxel = 0; voxel < regions.getVoxelCount(); voxel++) {
            task.pollCancellation(voxel);
            int label = regions.getLabel(voxel);
            if (label != 0 && bricksOf.get(label) == 0) {
                int brick = brickAt(regions, voxel);
                if (labels[brick] == 0 || bricksOf.get(labels[brick]) > 1) {
                    bricksOf.addTo(labels[brick], -1);
                    bricksOf.put(label, 1);
                    labels[brick] = label;
                }
            }
        }
    }

    private int brickAt(Regions regions, int voxel) {
        int brick = 0;
        for (int axis = 2; axis >= 0; axis--) {
            double low = planes[axis][0];
            double share = (regions.getIndex(voxel, axis) * regions.getSpacing(axis) - low)
                    / (planes[axis][count[axis]] - low);
            brick = brick * count[axis] + Math.min(count[axis] - 1, (int) (share * count[axis]));
        }
        return brick;
    }
}
