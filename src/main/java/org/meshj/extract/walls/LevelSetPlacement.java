package org.meshj.extract.walls;

import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.image.region.LevelSet;
import org.meshj.task.Task;
import org.meshj.topology.TrilinearCell;

/**
 * For labels that were found in a gray stack: puts the nodes between a label and the background on the level that they
 * were found at, which is finer than their voxels. Each stays in its box.
 */
final class LevelSetPlacement {
    private static final String STAGE = "Placing walls";

    /** Newton's method doubles the digits with each, and loses one for each side of the box that it meets. */
    private static final int STEPS = 5;

    private final SurfaceNet net;
    private final NodeDisplacements shifts;
    private final LevelSet levelSet;

    /** For each node, as {@link LevelSet.LayerReader#computeGain} returns it. */
    private final float[] gains;

    private LevelSetPlacement(SurfaceNet net, NodeDisplacements shifts, LevelSet levelSet) {
        this.net = net;
        this.shifts = shifts;
        this.levelSet = levelSet;
        gains = new float[net.getNodeCount()];
    }

    /** Moves the nodes, and returns the targets of {@link QuadVolumes} that give each label the level set's volume. */
    static float[] placeNodes(SurfaceNet net, NodeDisplacements shifts, LevelSet levelSet, Task task) {
        LevelSetPlacement placement = new LevelSetPlacement(net, shifts, levelSet);
        NodeDisplacements clippedFaces = new NodeDisplacements(net);
        LevelSet.LayerReader reader = levelSet.createReader();
        for (int z = 0; z <= net.grid.nz(); z++) {
            task.reportProgress(STAGE, (double) z / net.grid.nz());
            reader.selectLayer(z);
            for (int node = net.firstNodes[z]; node < net.firstNodes[z + 1]; node++) {
                placement.placeNode(node, z, reader, clippedFaces);
            }
        }
        float[] targets = new float[net.getQuadCount()];
        task.withoutProgress().forEachRange(STAGE, targets.length, (start, end) -> {
            BilinearQuad shape = new BilinearQuad(net, clippedFaces);
            for (int quad = start; quad < end; quad++) {
                targets[quad] = placement.computeTarget(quad, shape);
            }
        });
        return targets;
    }

    private void placeNode(int node, int z, LevelSet.LayerReader reader, NodeDisplacements clippedFaces) {
        int[] coordinates = {
            net.positions[node] % SurfaceNet.getStride(net.grid),
            net.positions[node] / SurfaceNet.getStride(net.grid),
            z
        };
        double[] values = new double[Cube.CORNERS];
        if (reader.readCell(coordinates[0], coordinates[1], values)) {
            gains[node] = reader.computeGain(coordinates[0], coordinates[1]);
            shifts.releaseNode(node);
            for (int step = 0; step < STEPS; step++) {
                stepToLevel(node, values);
            }
        }
        for (int axis = 0; axis < 3 && levelSet.isClipped; axis++) {
            if (net.hasFlag(node, SurfaceNet.ON_BORDER << axis)) {
                float inset = coordinates[axis] == 0 ? NodeDisplacements.HALF_VOXEL : -NodeDisplacements.HALF_VOXEL;
                shifts.setRange(node, axis, inset, inset);
                clippedFaces.setRange(node, axis, inset, inset);
            }
        }
    }

    /** The shape reads the voxel faces, clipped as the level set is. */
    private float computeTarget(int quad, BilinearQuad shape) {
        shape.loadQuad(quad);
        float target = shape.computeSweptVolume(0);
        int low = net.getLabel(quad, SurfaceNet.LOW);
        int high = net.getLabel(quad, SurfaceNet.HIGH);
        if (low == 0 || high == 0) {
            for (int node : shape.nodes) {
                target += high == 0 ? gains[node] : -gains[node];
            }
        }
        return target;
    }

    /** Along the gradient in voxels, so a node slides along no axis more readily than along another. */
    private void stepToLevel(int node, double[] values) {
        double x = 0.5 + shifts.getDisplacement(node, 0);
        double y = 0.5 + shifts.getDisplacement(node, 1);
        double z = 0.5 + shifts.getDisplacement(node, 2);
        double[] gradient = {
            TrilinearCell.interpolate(values, 1, y, z) - TrilinearCell.interpolate(values, 0, y, z),
            TrilinearCell.interpolate(values, x, 1, z) - TrilinearCell.interpolate(values, x, 0, z),
            TrilinearCell.interpolate(values, x, y, 1) - TrilinearCell.interpolate(values, x, y, 0)
        };
        double value = TrilinearCell.interpolate(values, x, y, z);
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] *= shifts.canMove(node, axis, -value * gradient[axis]) ? 1 : 0;
        }
        double stride = -value / Points.dot(gradient, gradient);
        for (int axis = 0; axis < 3 && Double.isFinite(stride); axis++) {
            shifts.moveNode(node, axis, stride * gradient[axis]);
        }
    }
}
