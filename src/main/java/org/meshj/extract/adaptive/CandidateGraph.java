package org.meshj.extract.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.EdgeBisection;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * The candidate vertices: the nodes of the isosurface's surfels, joined as its triangles join them. It is no editable
 * mesh: it shares the isosurface's arrays, and is searched far more often than it is split.
 */
final class CandidateGraph {
    static final String STAGE = "Refining disks";

    double[] points;
    int[] triangles;

    /** For each triangle, and for each node, as in {@link Isosurface}. */
    int[] patches;

    int[] patchSets = new int[0];

    /** The triangles' corners by node, and for each of those places the node that follows in the triangle. */
    IndexGroups corners;

    int[] neighbours = new int[0];

    private final Task task;
    private double[] normals = new double[0];

    CandidateGraph(Isosurface surface, Task task) {
        this.task = task.withoutProgress();
        points = surface.mesh.points();
        triangles = surface.mesh.cells();
        patches = surface.patches;
        corners = index();
    }

    int getNodeCount() {
        return points.length / 3;
    }

    /** For each node, a third of its triangles' normals, each as long as its area; caps aside. */
    double[] computeNormals() {
        if (normals.length != points.length) {
            normals = new double[points.length];
            double[] normal = new double[3];
            for (int triangle = 0; triangle < patches.length; triangle++) {
                if (patches[triangle] == Isosurface.FREE) {
                    Points.addVertexNormals(points, triangles, triangle, normal, normals);
                }
            }
        }
        return normals;
    }

    /**
     * Supersamples locally, which keeps the surface and its topology.
     *
     * @param edges those to halve, as for {@link EdgeBisection#packEdge}; their middles become the next nodes, in order
     */
    void splitEdges(LongArrayList edges) {
        Long2IntOpenHashMap middles = new Long2IntOpenHashMap();
        middles.defaultReturnValue(-1);
        BitSet ends = new BitSet();
        int first = getNodeCount();
        points = Arrays.copyOf(points, 3 * (first + edges.size()));
        for (int i = 0; i < edges.size(); i++) {
            int a = EdgeBisection.getLowVertex(edges.getLong(i));
            int b = EdgeBisection.getHighVertex(edges.getLong(i));
            middles.put(edges.getLong(i), first + i);
            ends.set(a);
            for (int axis = 0; axis < 3; axis++) {
                points[3 * (first + i) + axis] = (points[3 * a + axis] + points[3 * b + axis]) / 2;
            }
        }
        IntArrayList touched = task.select(
                STAGE,
                patches.length,
                triangle -> ends.get(triangles[3 * triangle])
                        || ends.get(triangles[3 * triangle + 1])
                        || ends.get(triangles[3 * triangle + 2]));
        // Each edge has two triangles, and each middle adds a part to both.
        IntArrayList parts = IntArrayList.wrap(new int[triangles.length + 6 * edges.size()], 0);
        IntArrayList partPatches = IntArrayList.wrap(new int[patches.length + 2 * edges.size()], 0);
        int next = 0;
        for (int i = 0; i < touched.size(); i++) {
            int triangle = touched.getInt(i);
            parts.addElements(parts.size(), triangles, 3 * next, 3 * (triangle - next));
            partPatches.addElements(partPatches.size(), patches, next, triangle - next);
            addParts(triangle, middles, parts);
            while (3 * partPatches.size() < parts.size()) {
                partPatches.add(patches[triangle]);
            }
            next = triangle + 1;
        }
        parts.addElements(parts.size(), triangles, 3 * next, triangles.length - 3 * next);
        partPatches.addElements(partPatches.size(), patches, next, patches.length - next);
        triangles = IntArrays.trim(parts.elements(), parts.size());
        patches = IntArrays.trim(partPatches.elements(), partPatches.size());
        corners = index();
    }

    private void addParts(int triangle, Long2IntOpenHashMap middles, IntArrayList parts) {
        int a = triangles[3 * triangle];
        int b = triangles[3 * triangle + 1];
        int c = triangles[3 * triangle + 2];
        int ab = middles.get(EdgeBisection.packEdge(a, b));
        EdgeBisection.splitTriangle(
                a,
                b,
                c,
                ab,
                middles.get(EdgeBisection.packEdge(b, c)),
                middles.get(EdgeBisection.packEdge(c, a)),
                parts);
    }

    private IndexGroups index() {
        patchSets = Isosurface.computeVertexPatches(triangles, patches, getNodeCount());
        IndexGroups byNode = IndexGroups.ofRange(triangles, getNodeCount());
        neighbours = new int[triangles.length];
        task.forEachRange(STAGE, neighbours.length, (start, end) -> {
            for (int place = start; place < end; place++) {
                neighbours[place] = triangles[Triangles.getNextCorner(byNode.getMember(place))];
            }
        });
        return byNode;
    }
}
