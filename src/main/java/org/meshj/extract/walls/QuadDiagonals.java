package org.meshj.extract.walls;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.task.Task;

/**
 * Which way each quad is cut into two triangles.
 *
 * <p>A cut is <em>safe</em> if the planes of both triangles pass between the centres of the quad's two voxels. The
 * triangles then lie in the octahedron of those centres and the quad's nodes. While the nodes stay in their boxes, the
 * octahedra of all quads tile space, so safe triangles cannot cross, whatever the labels are.
 */
final class QuadDiagonals {
    /**
     * The {@link BilinearQuad#computeClearance} of a safe cut. It is far above rounding, so a cut stays safe in any
     * calibration.
     */
    private static final float LEAST_ROOM = 1e-3f;

    private final SurfaceNet net;
    private final NodeDisplacements shifts;

    /** In shortest sides. */
    private final float[] squaredSides = new float[3];

    /** For each quad, the place of the node at which its diagonal starts: 0 or 1. */
    private final byte[] cuts;

    QuadDiagonals(SurfaceNet net, NodeDisplacements shifts) {
        this.net = net;
        this.shifts = shifts;
        cuts = new byte[net.getQuadCount()];
        for (int axis = 0; axis < 3; axis++) {
            double side = net.grid.getSpacing(axis) / net.grid.getMinSpacing();
            squaredSides[axis] = (float) (side * side);
        }
    }

    int getDiagonal(int quad) {
        return cuts[quad];
    }

    /** The place in the quad of a corner of its first or second triangle. */
    int getQuadCorner(int quad, int triangle, int corner) {
        return (cuts[quad] + 2 * triangle + corner) & 3;
    }

    void chooseShorterDiagonals(Task task) {
        choose(1, task);
    }

    /** Turns the cuts that are not safe if that helps, and returns the quads that have no safe cut, in any order. */
    IntArrayList flipUnsafeDiagonals(Task task) {
        return choose(0, task);
    }

    /** The same for one quad; returns whether it is safe now. */
    boolean flipIfUnsafe(int quad, BilinearQuad shape) {
        return choose(quad, 0, shape);
    }

    private IntArrayList choose(int afresh, Task task) {
        IntArrayList unsafe = new IntArrayList();
        task.forEachRange("Cutting quads", net.getQuadCount(), (start, end) -> {
            IntArrayList found = new IntArrayList();
            choose(start, end, afresh, new BilinearQuad(net, shifts), found);
            synchronized (unsafe) {
                unsafe.addAll(found);
            }
        });
        return unsafe;
    }

    private void choose(int start, int end, int afresh, BilinearQuad shape, IntArrayList unsafe) {
        for (int quad = start; quad < end; quad++) {
            if (!choose(quad, afresh, shape)) {
                unsafe.add(quad);
            }
        }
    }

    /** Prefers the shorter cut if {@code afresh} is 1, and the present one if it is 0. */
    private boolean choose(int quad, int afresh, BilinearQuad shape) {
        shape.loadQuad(quad);
        int preferred = (shape.findShorterDiagonal(squaredSides) & afresh) | (cuts[quad] & ~afresh);
        float room = shape.computeClearance(preferred);
        float otherRoom = room < LEAST_ROOM ? shape.computeClearance(1 - preferred) : 0;
        cuts[quad] = (byte) (otherRoom > room ? 1 - preferred : preferred);
        return room >= LEAST_ROOM || otherRoom >= LEAST_ROOM;
    }
}
