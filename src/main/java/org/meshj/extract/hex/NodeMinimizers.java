package org.meshj.extract.hex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.geometry.Quadric;
import org.meshj.image.region.RegionProbe;
import org.meshj.image.region.Regions;
import org.meshj.optimize.volume.VertexBounds;

/** For a node between labels, the point of the interfaces among the centres of its eight bricks. */
final class NodeMinimizers {
    /**
     * In voxels. The smooth surface of a thinner component bulges beyond its bounds to enclose its volume, so the
     * tangent planes pass through the centres of its voxel faces instead.
     */
    private static final double THIN_EXTENT = 3;

    private final HexGrid bricks;
    private final Regions regions;
    private final VertexBounds bounds;
    private final RegionProbe probe;
    private final Quadric quadric = new Quadric();
    private final IntArrayList pair = IntArrayList.of(0, 0);
    private final int[] around = new int[Cube.CORNERS];
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private final double[] crossing = new double[3];
    private final double[][] normals = new double[1][3];

    NodeMinimizers(HexGrid bricks, Regions regions, VertexBounds bounds) {
        this.bounds = bounds;
        this.bricks = bricks;
        this.regions = regions;
        probe = new RegionProbe(regions);
    }

    /** Writes the minimizer within the bounds of the node's vertex, and returns its quadric. */
    Quadric findMinimizer(int node, int vertex, double[] minimizer) {
        bricks.getIncidentCells(node, around);
        int fixedAxes = 0;
        boolean isThin = false;
        for (int axis = 0; axis < 3; axis++) {
            isThin |= bounds.getExtent(vertex, axis) < THIN_EXTENT * regions.getSpacing(axis);
            fixedAxes |= (around[0] == around[1 << axis] || bounds.isFixed(vertex, axis) ? 1 : 0) << axis;
        }
        quadric.clear();

        for (int edge = 0; edge < Cube.EDGES; edge++) {
            int from = around[Cube.getEdgeStart(edge)];
            int to = around[Cube.getEdgeEnd(edge)];
            if (bricks.labels[from] != bricks.labels[to] && !Cube.hasBit(fixedAxes, Cube.getEdgeAxis(edge))) {
                addPlane(from, to, Cube.getEdgeAxis(edge), fixedAxes, isThin);
            }
        }

        bricks.getCenter(around[0], low);
        bricks.getCenter(around[Cube.CORNERS - 1], high);
        for (int axis = 0; axis < 3; axis++) {
            if (Cube.hasBit(fixedAxes, axis)) {
                low[axis] = bricks.planes[axis][bricks.getNodeCoordinate(node, axis)];
                high[axis] = low[axis];
            }
            low[axis] = bounds.clampCoordinate(vertex, axis, low[axis]);
            high[axis] = bounds.clampCoordinate(vertex, axis, high[axis]);
        }
        quadric.minimise(low, high, minimizer);
        return quadric;
    }

    private void addPlane(int from, int to, int axis, int fixedAxes, boolean isThin) {
        bricks.getCenter(from, low);
        bricks.getCenter(to, high);
        pair.set(0, bricks.labels[from]);
        pair.set(1, bricks.labels[to]);
        boolean crosses = probe.findLabel(low) == pair.getInt(0) && probe.findLabel(high) == pair.getInt(1);
        if (crosses && !isThin) {
            probe.findIntersection(low, pair.getInt(0), high, crossing);
        } else {
            Points.interpolate(low, high, 0.5, crossing);
        }
        if (!crosses || !probe.computeNormals(crossing, pair, fixedAxes, normals)) {
            Arrays.setAll(normals[0], i -> i == axis ? 1 : 0);
        }
        quadric.add(crossing, normals[0]);
    }
}
