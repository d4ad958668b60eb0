package org.meshj.extract.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.EdgeBisection;
import org.meshj.mesh.Mesh;

/**
 * The mesh with a triangle wherever three Voronoi cells meet. It has the surface's topology if there is no topological
 * event: every cell is a disk with three neighbours or more, and meets each of them along one arc.
 */
final class DualMesh {
    final Mesh mesh;
    final int[] patches;

    /** The disks at which there is an event. */
    final BitSet events = new BitSet();

    /** For each pair of cells that meet, as for {@link EdgeBisection#packEdge}, the ends of their arcs. */
    final Long2IntOpenHashMap arcEnds = new Long2IntOpenHashMap();

    DualMesh(VoronoiCovering covering) {
        CandidateGraph graph = covering.graph;
        int[] diskOf = covering.diskOf;
        // Twice the Euler characteristic of each cell: every edge is in two triangles.
        int[] euler = new int[covering.getDiskCount()];
        int[] degrees = new int[covering.getDiskCount()];
        for (int disk : diskOf) {
            euler[disk] += 2;
        }
        IntArrayList triangles = new IntArrayList();
        IntArrayList patchList = new IntArrayList();
        for (int at = 0; at < graph.triangles.length; at += 3) {
            int a = diskOf[graph.triangles[at]];
            int b = diskOf[graph.triangles[at + 1]];
            int c = diskOf[graph.triangles[at + 2]];
            if (a == b || a == c || b == c) {
                euler[a == b || a == c ? a : b]--;
            } else {
                triangles.addElements(triangles.size(), new int[] {a, b, c});
                patchList.add(graph.patches[at / 3]);
            }
        }
        for (int corner = 0; corner < triangles.size(); corner++) {
            degrees[triangles.getInt(corner)]++;
            int next = triangles.getInt(Triangles.getNextCorner(corner));
            if (arcEnds.addTo(EdgeBisection.packEdge(triangles.getInt(corner), next), 1) >= 2) {
                events.set(
                        covering.radii.getDouble(next) > covering.radii.getDouble(triangles.getInt(corner))
                                ? next
                                : triangles.getInt(corner));
            }
        }
        IntStream.range(0, euler.length)
                .filter(disk -> euler[disk] != 2 || degrees[disk] < 3)
                .forEach(events::set);
        double[] points = new double[3 * covering.getDiskCount()];
        Arrays.setAll(points, i -> graph.points[3 * covering.centres.getInt(i / 3) + i % 3]);
        mesh = new Mesh(Mesh.TRIANGLE, points, triangles.toIntArray(), new int[patchList.size()]);
        patches = patchList.toIntArray();
    }
}
