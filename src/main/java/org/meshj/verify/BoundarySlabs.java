package org.meshj.verify;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.verify.search.FacetList;
import org.meshj.verify.search.SlabCache;
import org.meshj.verify.search.SlabPartition;

/**
 * Cuts a mesh's {@link ConnectivityReport.WithBoundary#boundary} into slabs. A slab has all triangles that reach into
 * it.
 */
final class BoundarySlabs {
    private BoundarySlabs() {}

    /** For a mesh without an image. */
    static SlabPartition createPartition(Mesh boundary) {
        double[] range = computeZRange(boundary);
        double heights = 0;
        for (int triangle = 0; triangle < boundary.cellCount(); triangle++) {
            heights += top(boundary, triangle) - bottom(boundary, triangle);
        }
        return SlabPartition.of(range[0], range[1], boundary.cellCount(), heights / boundary.cellCount());
    }

    /** The least and the greatest z. */
    static double[] computeZRange(Mesh boundary) {
        double[] box = Points.computeBoundingBox(boundary.points(), boundary.cells());
        return new double[] {box[2], box[5]};
    }

    /** For a skin in memory, which then stays on this machine. */
    static SlabCache.SlabFactory<SlabCache.Slab> of(
            ConnectivityReport.WithBoundary surveyed, int[] labelOfSolid, SlabPartition slabs, Task task) {
        Mesh boundary = surveyed.boundary;
        // Meshers write neighbours one after the other, so each slab notes only where its stretches begin and end.
        IntArrayList[] stretches = new IntArrayList[slabs.count];
        Arrays.setAll(stretches, unused -> new IntArrayList());
        for (int triangle = 0; triangle < boundary.cellCount(); triangle++) {
            task.pollCancellation(triangle);
            for (int slab = slabs.findFirstSlab(bottom(boundary, triangle)),
                            last = slabs.findLastSlab(top(boundary, triangle));
                    slab <= last;
                    slab++) {
                extend(stretches[slab], triangle);
            }
        }
        return (slab, own) -> {
            FacetList facets = FacetList.createOnPoints(boundary.points(), surveyed.hasInjectiveStar);
            for (int at = 0; at < stretches[slab].size(); at += 2) {
                for (int i = stretches[slab].getInt(at); i < stretches[slab].getInt(at + 1); i++) {
                    add(
                            boundary.vertex(i, 0),
                            boundary.vertex(i, 1),
                            boundary.vertex(i, 2),
                            boundary.label(i),
                            labelOfSolid,
                            facets);
                }
            }
            return new SlabCache.Slab(facets);
        };
    }

    /** For the skins that the parts have stored, each with its {@link #computeZRange}. */
    static SlabCache.SlabFactory<SlabCache.Slab> of(
            PartitionSource parts, List<double[]> heights, int[] labelOfSolid, SlabPartition slabs) {
        return (slab, task) -> {
            FacetList facets = FacetList.createForTriangles();
            for (int part = 0; part < heights.size(); part++) {
                if (slabs.findFirstSlab(heights.get(part)[0]) <= slab
                        && slab <= slabs.findLastSlab(heights.get(part)[1])) {
                    task.checkCancelled();
                    copy(parts.loadBoundary(part), slabs, slab, labelOfSolid, facets);
                }
            }
            return new SlabCache.Slab(facets);
        };
    }

    private static void extend(IntArrayList stretches, int triangle) {
        int last = stretches.size() - 1;
        if (last > 0 && stretches.getInt(last) == triangle) {
            stretches.set(last, triangle + 1);
        } else {
            stretches.add(triangle);
            stretches.add(triangle + 1);
        }
    }

    private static void copy(Mesh boundary, SlabPartition slabs, int slab, int[] labelOfSolid, FacetList facets) {
        int[] numberPlusOne = new int[boundary.vertexCount()];
        int[] corners = new int[3];
        for (int triangle = 0; triangle < boundary.cellCount(); triangle++) {
            if (slabs.findFirstSlab(bottom(boundary, triangle)) <= slab
                    && slab <= slabs.findLastSlab(top(boundary, triangle))) {
                for (int corner = 0; corner < 3; corner++) {
                    int at = boundary.vertex(triangle, corner);
                    if (numberPlusOne[at] == 0) {
                        numberPlusOne[at] = 1
                                + facets.addPoint(
                                        boundary.coordinate(at, 0),
                                        boundary.coordinate(at, 1),
                                        boundary.coordinate(at, 2));
                    }
                    corners[corner] = numberPlusOne[at] - 1;
                }
                add(corners[0], corners[1], corners[2], boundary.label(triangle), labelOfSolid, facets);
            }
        }
    }

    private static void add(int a, int b, int c, int tag, int[] labelOfSolid, FacetList facets) {
        int solid = tag < 0 ? ~tag : tag;
        facets.addTriangle(a, b, c, labelOfSolid[solid]);
        facets.tagLastFacet(solid, tag < 0);
    }

    private static double bottom(Mesh boundary, int triangle) {
        return Math.min(
                height(boundary, triangle, 0), Math.min(height(boundary, triangle, 1), height(boundary, triangle, 2)));
    }

    private static double top(Mesh boundary, int triangle) {
        return Math.max(
                height(boundary, triangle, 0), Math.max(height(boundary, triangle, 1), height(boundary, triangle, 2)));
    }

    private static double height(Mesh boundary, int triangle, int corner) {
        return boundary.coordinate(boundary.vertex(triangle, corner), 2);
    }
}
