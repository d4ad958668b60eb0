package org.meshj.extract.walls;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.image.region.ExtentLimit;
import org.meshj.task.Task;

/**
 * Bounds each component by its voxels: it stays near their bounding box, and has no more area than their faces.
 * Smoothing and volume correction alone would inflate thin objects along the long axis of anisotropic voxels.
 */
final class VoxelBounds {
    private static final String STAGE = "Restoring volumes";

    /** Relative; above the rounding error of areas in floats. */
    private static final double AREA_TOLERANCE = 1e-6;

    private final SurfaceNet net;
    private final NodeDisplacements shifts;
    private final int[][] components;
    private final double[] faceAreas = new double[3];

    VoxelBounds(SurfaceNet net, NodeDisplacements shifts, int[][] components) {
        this.net = net;
        this.shifts = shifts;
        this.components = components;
        Arrays.setAll(faceAreas, axis -> getSide((axis + 1) % 3) * getSide((axis + 2) % 3));
    }

    /** Restricts the boxes of the nodes on the sides of each component's bounding box. */
    void limitExtents(Task task) {
        int[] layerOfNode = new int[net.getNodeCount()];
        for (int z = 0; z <= net.grid.nz(); z++) {
            Arrays.fill(layerOfNode, net.firstNodes[z], net.firstNodes[z + 1], z);
        }
        for (int[] sides : components) {
            task.checkCancelled();
            int[] box = computeBox(sides, layerOfNode);
            for (int axis = 0; axis < 3; axis++) {
                double overshoot = ExtentLimit.MAX_OVERSHOOT * (box[3 + axis] - box[axis]);
                if (overshoot < NodeDisplacements.HALF_VOXEL) {
                    limitExtent(sides, axis, box, overshoot, layerOfNode);
                }
            }
        }
    }

    /**
     * Untangles the net, and shrinks the boxes of each component with too much area until none is left. This
     * terminates, since a component whose boxes are points is its voxel faces.
     */
    void limitAreas(QuadDiagonals diagonals, NetComponentVolumes balance, Task task) {
        int[][] oversized;
        do {
            NetUntangling.run(net, shifts, diagonals, task);
            oversized = selectOversized(components, diagonals, task);
            for (int[][] rest = oversized; rest.length > 0; rest = selectOversized(rest, diagonals, task)) {
                halveBoxes(rest, task);
                balance.correctVolumes(rest, task);
            }
        } while (oversized.length > 0);
    }

    /** Returns the minimum node coordinates, then the maximum ones. */
    private int[] computeBox(int[] sides, int[] layerOfNode) {
        int[] box = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 0, 0};
        for (int side : sides) {
            // A closed surface has a face on each side of its box.
            int axis = net.getAxis(side / 2);
            int coordinate = getCoordinate(net.getFirstNode(side / 2), axis, layerOfNode);
            box[axis] = Math.min(box[axis], coordinate);
            box[3 + axis] = Math.max(box[3 + axis], coordinate);
        }
        return box;
    }

    private void limitExtent(int[] sides, int axis, int[] box, double overshoot, int[] layerOfNode) {
        int[] nodes = new int[4];
        // Within one layer of voxels, only a prism has both their extent and their volume.
        double inward = box[3 + axis] - box[axis] == 1 ? overshoot : NodeDisplacements.HALF_VOXEL;
        for (int side : sides) {
            int coordinate =
                    net.getAxis(side / 2) == axis ? getCoordinate(net.getFirstNode(side / 2), axis, layerOfNode) : -1;
            if (coordinate == box[axis] || coordinate == box[3 + axis]) {
                boolean isLow = coordinate == box[axis];
                net.getQuadNodes(side / 2, nodes);
                for (int node : nodes) {
                    shifts.restrictBox(node, axis, isLow ? -overshoot : -inward, isLow ? inward : overshoot);
                }
            }
        }
    }

    private int getCoordinate(int node, int axis, int[] layerOfNode) {
        int stride = SurfaceNet.getStride(net.grid);
        return axis == 2 ? layerOfNode[node] : axis == 1 ? net.positions[node] / stride : net.positions[node] % stride;
    }

    private int[][] selectOversized(int[][] candidates, QuadDiagonals diagonals, Task task) {
        boolean[] isOversized = new boolean[candidates.length];
        task.withoutProgress().forEachWith(STAGE, candidates.length, () -> {
            BilinearQuad shape = new BilinearQuad(net, shifts);
            return index -> isOversized[index] = hasExcessArea(candidates[index], diagonals, shape);
        });
        return IntStream.range(0, candidates.length)
                .filter(index -> isOversized[index])
                .mapToObj(index -> candidates[index])
                .toArray(int[][]::new);
    }

    private boolean hasExcessArea(int[] sides, QuadDiagonals diagonals, BilinearQuad shape) {
        double area = 0;
        double voxelArea = 0;
        for (int side : sides) {
            shape.loadQuad(side / 2);
            area += shape.computeArea(diagonals.getDiagonal(side / 2), faceAreas);
            voxelArea += faceAreas[shape.w];
        }
        return area > (1 + AREA_TOLERANCE) * voxelArea;
    }

    private void halveBoxes(int[][] selected, Task task) {
        BitSet nodeSet = new BitSet();
        int[] nodes = new int[4];
        for (int[] sides : selected) {
            task.checkCancelled();
            for (int side : sides) {
                net.getQuadNodes(side / 2, nodes);
                Arrays.stream(nodes).forEach(nodeSet::set);
            }
        }
        nodeSet.stream().forEach(shifts::halveBox);
    }

    private double getSide(int axis) {
        return net.grid.getSpacing(axis) / net.grid.getMinSpacing();
    }
}
