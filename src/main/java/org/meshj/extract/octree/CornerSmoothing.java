package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetrahedronCorners;
import org.meshj.task.Block;
import org.meshj.task.BlockScheduler;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * Smart Laplacian smoothing of the leaves' corners that are next to the surface: each goes toward the mean of its
 * neighbours, as far as that helps its worst cell.
 */
final class CornerSmoothing implements BlockScheduler.Work {
    private static final String STAGE = "Untangling";

    /** Only the one layer of corners under the surface moves, which settles quickly. */
    private static final int ROUNDS = 3;

    /** A step is halved twice at most. */
    private static final double SHORTEST_STEP = 0.25;

    /** In shortest voxel sides. Corners of larger leaves wait for wider blocks. */
    private static final double BLOCK_WIDTH = 16;

    private final Lattice lattice;
    private final int[] cells;
    private final double[] points;
    private final IndexGroups corners;
    private final int[] homes;

    private CornerSmoothing(Mesh mesh, IndexGroups corners, Lattice lattice) {
        this.lattice = lattice;
        this.corners = corners;
        cells = mesh.cells();
        points = mesh.points();
        homes = new int[mesh.vertexCount()];
    }

    /** The mesh's first vertices are on the surface. */
    static void smoothCorners(Mesh mesh, IndexGroups corners, int surfaceVertices, Lattice lattice, Task task) {
        CornerSmoothing smoothing = new CornerSmoothing(mesh, corners, lattice);
        BlockScheduler blocks = new BlockScheduler(lattice.getBoundingBox(), BLOCK_WIDTH);
        IntArrayList nearSurface = task.withoutProgress().select(STAGE, mesh.vertexCount(), vertex -> {
            smoothing.homes[vertex] = blocks.getBucket(mesh.points(), vertex);
            return vertex >= surfaceVertices && smoothing.leastNeighbour(vertex) < surfaceVertices;
        });
        for (int round = 0; round < ROUNDS; round++) {
            task.reportProgress(STAGE, (double) round / ROUNDS);
            blocks.run(STAGE, nearSurface, smoothing, task.withoutProgress());
        }
    }

    @Override
    public int getBucket(int vertex) {
        return homes[vertex];
    }

    @Override
    public void run(int index, Block block) {
        DoubleArrayList volumes = new DoubleArrayList();
        double[] step = new double[3];
        for (int i = 0; i < block.items.size(); i++) {
            int vertex = block.items.getInt(i);
            if (findStep(vertex, block, step)) {
                findVolumes(vertex, step, volumes);
                take(vertex, step, volumes);
            } else {
                block.defer(vertex);
            }
        }
    }

    private int leastNeighbour(int vertex) {
        int least = vertex;
        for (int place = corners.getStart(vertex); place < corners.getEnd(vertex); place++) {
            for (int other = 1; other < 4; other++) {
                least = Math.min(least, cells[TetrahedronCorners.getSibling(corners.getMember(place), other)]);
            }
        }
        return least;
    }

    /** False if a neighbour is beyond the block. */
    private boolean findStep(int vertex, Block block, double[] step) {
        Arrays.fill(step, 0);
        for (int place = corners.getStart(vertex); place < corners.getEnd(vertex); place++) {
            for (int other = 1; other < 4; other++) {
                int neighbour = cells[TetrahedronCorners.getSibling(corners.getMember(place), other)];
                if (!block.containsBucket(homes[neighbour])) {
                    return false;
                }
                step[0] += points[3 * neighbour] - points[3 * vertex];
                step[1] += points[3 * neighbour + 1] - points[3 * vertex + 1];
                step[2] += points[3 * neighbour + 2] - points[3 * vertex + 2];
            }
        }
        int sides = lattice.getBorderSides(points, vertex);
        for (int axis = 0; axis < 3; axis++) {
            step[axis] *= Cube.getFacesOnAxis(sides, axis) != 0
                    ? 0
                    : 1.0 / (3 * (corners.getEnd(vertex) - corners.getStart(vertex)));
        }
        return true;
    }

    /** A volume is linear in one vertex. For each cell: six times its volume, and what the whole step adds to that. */
    private void findVolumes(int vertex, double[] step, DoubleArrayList volumes) {
        double[] normal = new double[3];
        volumes.clear();
        for (int place = corners.getStart(vertex); place < corners.getEnd(vertex); place++) {
            int opposite = TetrahedronCorners.getLocalIndex(corners.getMember(place));
            int first = corners.getMember(place) - opposite;
            int a = cells[first + TetComplex.getFaceCorner(opposite, 0)];
            Points.computeNormal(
                    points,
                    a,
                    cells[first + TetComplex.getFaceCorner(opposite, 1)],
                    cells[first + TetComplex.getFaceCorner(opposite, 2)],
                    normal);
            volumes.add(normal[0] * (points[3 * vertex] - points[3 * a])
                    + normal[1] * (points[3 * vertex + 1] - points[3 * a + 1])
                    + normal[2] * (points[3 * vertex + 2] - points[3 * a + 2]));
            volumes.add(Points.dot(normal, step));
        }
    }

    private void take(int vertex, double[] step, DoubleArrayList volumes) {
        double before = leastAfter(0, volumes);
        for (double share = 1; share >= SHORTEST_STEP; share /= 2) {
            if (leastAfter(share, volumes) > before) {
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * vertex + axis] += share * step[axis];
                }
                return;
            }
        }
    }

    private static double leastAfter(double share, DoubleArrayList volumes) {
        double[] all = volumes.elements();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < volumes.size(); i += 2) {
            least = Math.min(least, all[i] + share * all[i + 1]);
        }
        return least;
    }
}
