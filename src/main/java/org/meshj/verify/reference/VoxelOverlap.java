package org.meshj.verify.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.meshj.image.Grid;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.PlaneRuns;
import org.meshj.verify.search.FacetList;

/**
 * Counts the voxels of each of a slab's solids that lie in each of the mesh's solids of the same label. A line along x
 * through a row of voxel centres enters and leaves a solid by turns.
 */
public final class VoxelOverlap {
    /**
     * In voxels: the lines miss the centres by this much, towards the image's inside. Meshers put vertices and caps on
     * the lines of the grid.
     */
    private static final double[] NUDGE = {1.1e-5, 1.7e-5, 2.3e-5};

    private final Grid grid;
    private final SlabComponents voxels;
    private final FacetList facets;
    private final double[] corners = new double[9];
    private final IntArrayList rowOfHit = new IntArrayList();

    /** A solid of the mesh in the upper half, and the first voxel beyond the hit in the lower. */
    private final LongArrayList hits = new LongArrayList();

    private final Long2LongOpenHashMap counts = new Long2LongOpenHashMap();

    private VoxelOverlap(Grid grid, SlabComponents voxels, FacetList facets) {
        this.grid = grid;
        this.voxels = voxels;
        this.facets = facets;
    }

    /** By the {@link #packPair} a solid of the slab and one of the mesh, whose labels are given. */
    public static Long2LongOpenHashMap countSharedVoxels(
            Grid grid, SlabComponents voxels, FacetList mesh, int[] labelOfSolid, Task task) {
        VoxelOverlap shared = new VoxelOverlap(grid, voxels, mesh);
        for (int facet = 0; facet < mesh.size(); facet++) {
            task.pollCancellation(facet);
            shared.findHits(facet);
        }
        IndexGroups rows =
                IndexGroups.ofRange(shared.rowOfHit.toIntArray(), grid.ny() * (voxels.getEndZ() - voxels.firstZ));
        for (int row = 0; row < rows.getGroupCount(); row++) {
            task.pollCancellation(row);
            shared.countRow(rows, row, labelOfSolid);
        }
        return shared.counts;
    }

    public static long packPair(int high, int low) {
        return ((long) high << Integer.SIZE) | low;
    }

    public static int unpackHigh(long pair) {
        return (int) (pair >> Integer.SIZE);
    }

    private void findHits(int facet) {
        load(facet, 2);
        int firstZ = Math.max(voxels.firstZ, firstBeyond(2, Math.min(corners[2], Math.min(corners[5], corners[8]))));
        int endZ = Math.min(voxels.getEndZ(), firstBeyond(2, Math.max(corners[2], Math.max(corners[5], corners[8]))));
        if (firstZ >= endZ) {
            return;
        }
        load(facet, 1);
        load(facet, 0);
        int firstY = firstBeyond(1, Math.min(corners[1], Math.min(corners[4], corners[7])));
        int endY = firstBeyond(1, Math.max(corners[1], Math.max(corners[4], corners[7])));
        for (int z = firstZ; z < endZ; z++) {
            for (int y = firstY; y < endY; y++) {
                double a = weight(3, 6, y, z);
                double b = weight(6, 0, y, z);
                double c = weight(0, 3, y, z);
                if ((a > 0 && b > 0 && c > 0) || (a < 0 && b < 0 && c < 0)) {
                    double x = (a * corners[0] + b * corners[3] + c * corners[6]) / (a + b + c);
                    rowOfHit.add((z - voxels.firstZ) * grid.ny() + y);
                    hits.add(packPair(facets.getComponent(facet), firstBeyond(0, x)));
                }
            }
        }
    }

    private void load(int facet, int axis) {
        for (int corner = 0; corner < 3; corner++) {
            corners[3 * corner + axis] = grid.getIndex(axis, facets.getCoordinate(facet, corner, axis));
        }
    }

    /** The two triangles at an edge get opposite signs, even where it is rounded or the line meets the edge. */
    private double weight(int from, int to, int y, int z) {
        double atY = y + (y == 0 ? NUDGE[1] : -NUDGE[1]);
        double atZ = z + (z == 0 ? NUDGE[2] : -NUDGE[2]);
        double weight = (corners[from + 1] - atY) * (corners[to + 2] - atZ)
                - (corners[from + 2] - atZ) * (corners[to + 1] - atY);
        if (weight != 0) {
            return weight;
        }
        double rise = corners[from + 2] - corners[to + 2];
        return Math.signum(rise != 0 ? rise : corners[to + 1] - corners[from + 1]) * Double.MIN_NORMAL;
    }

    /** The first voxel whose nudged centre lies at or beyond an index, or the number of voxels. */
    private int firstBeyond(int axis, double index) {
        return index <= NUDGE[axis] ? 0 : (int) Math.min(grid.getSize(axis), Math.ceil(index + NUDGE[axis]));
    }

    private void countRow(IndexGroups rows, int row, int[] labelOfSolid) {
        long[] sorted = new long[rows.getEnd(row) - rows.getStart(row)];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = hits.getLong(rows.getMember(rows.getStart(row) + i));
        }
        Arrays.sort(sorted);
        int z = voxels.firstZ + row / grid.ny();
        PlaneRuns plane = voxels.getPlane(z);
        int y = row % grid.ny();
        for (int i = 0; i + 1 < sorted.length; i++) {
            int solid = unpackHigh(sorted[i]);
            if (unpackHigh(sorted[i + 1]) == solid) {
                int start = (int) sorted[i];
                int end = (int) sorted[++i];
                for (int at = plane.findRun(start, y);
                        at < plane.getFirstInRow(y + 1) && plane.getStart(at) < end;
                        at++) {
                    int shared = Math.min(end, plane.getEnd(at)) - Math.max(start, plane.getStart(at));
                    if (shared > 0 && SlabComponents.getLabel(plane.getId(at)) == labelOfSolid[solid]) {
                        counts.addTo(packPair(voxels.getComponent(voxels.getFirstRun(z) + at), solid), shared);
                    }
                }
            }
        }
    }
}
