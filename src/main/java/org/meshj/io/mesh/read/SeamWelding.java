package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.meshj.geometry.Points;
import org.meshj.mesh.PointIndexer;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.UnionFind;

/**
 * Joins triangles along boundary edges with equal coordinates, as exporters leave them when they repeat a vertex for
 * each face, normal or texture coordinate. Only boundary edges are joined, so closed surfaces that touch stay separate.
 */
final class SeamWelding {
    /** Bounds the quadratic search for pairs. More triangles than this around one edge are all joined. */
    private static final int MAX_PAIRED_EDGES = 16;

    /** In radians: coincident triangles differ by up to this when coordinates are rounded to single precision. */
    private static final double COINCIDENT_ANGLE = 1e-5;

    private final double[] points;
    private final int[] cells;
    private final int[] labels;
    private final Task task;
    private final UnionFind vertices;

    /** For each vertex, an index that is equal for equal coordinates. */
    private final int[] positions;

    private SeamWelding(DoubleArrayList points, int[] cells, int[] labels, Task task) {
        this.points = points.elements();
        this.cells = cells;
        this.labels = labels;
        this.task = task;
        positions = new int[points.size() / 3];
        vertices = new UnionFind(positions.length);
        PointIndexer numbers = new PointIndexer(new DoubleArrayList(), positions.length);
        Arrays.setAll(
                positions,
                vertex -> numbers.getOrAddIndex(Arrays.copyOfRange(points.elements(), 3 * vertex, 3 * vertex + 3)));
    }

    /** Returns, for each vertex, the vertex that replaces it. */
    static int[] findRepresentatives(DoubleArrayList points, int[] cells, int[] labels, Task task) {
        SeamWelding welding = new SeamWelding(points, cells, labels, task);
        int[] edges = new int[cells.length];
        Arrays.setAll(edges, edge -> edge);
        edges = welding.findBoundaryEdges(edges);
        welding.forEachGroup(edges, welding::getPosition, true, welding::joinPairs);
        // What remains open is misoriented, or the labels are patches of one surface.
        welding.forEachGroup(welding.findBoundaryEdges(edges), welding::getPosition, false, group -> {
            Arrays.stream(group).forEach(edge -> welding.joinEdges(group[0], edge));
        });
        int[] representatives = new int[welding.positions.length];
        Arrays.setAll(representatives, welding.vertices::find);
        return representatives;
    }

    private int[] findBoundaryEdges(int[] edges) {
        IntArrayList boundary = new IntArrayList();
        forEachGroup(edges, vertices::find, false, group -> {
            if (group.length == 1) {
                boundary.add(group[0]);
            }
        });
        return boundary.toIntArray();
    }

    /**
     * Pairs each edge with the opposite one that bounds the same wedge of the interior, so touching solids stay
     * manifold.
     */
    private void joinPairs(int[] group) {
        for (int i = 0; i < group.length && group.length <= MAX_PAIRED_EDGES; i++) {
            int edge = group[i];
            Arrays.stream(group)
                    .filter(other -> positions[cells[other]] != positions[cells[edge]])
                    .reduce((a, b) -> getInteriorAngle(edge, a) <= getInteriorAngle(edge, b) ? a : b)
                    .ifPresent(opposite -> joinEdges(edge, opposite));
        }
    }

    /** Returns the dihedral angle behind the triangle of {@code edge} up to that of {@code opposite}, in (0, 2 pi]. */
    private double getInteriorAngle(int edge, int opposite) {
        double[] normal = new double[3];
        double[] otherNormal = new double[3];
        int otherApex = getCorner(opposite, 2);
        Points.computeNormal(points, cells[edge], getCorner(edge, 1), getCorner(edge, 2), normal);
        Points.computeNormal(points, cells[edge], getCorner(edge, 1), otherApex, otherNormal);
        // The sine and the cosine, both multiplied by the lengths of the two normals.
        double sine = -6
                * Points.computeSignedVolume(points, cells[edge], getCorner(edge, 1), getCorner(edge, 2), otherApex)
                * Math.sqrt(Points.computeSquaredDistance(points, cells[edge], getCorner(edge, 1)));
        double angle = StrictMath.atan2(sine, Points.dot(normal, otherNormal));
        return angle > COINCIDENT_ANGLE ? angle : angle + 2 * Math.PI;
    }

    private void joinEdges(int edge, int other) {
        for (int end = 0; end < 2; end++) {
            for (int otherEnd = 0; otherEnd < 2; otherEnd++) {
                if (positions[getCorner(edge, end)] == positions[getCorner(other, otherEnd)]) {
                    vertices.union(getCorner(edge, end), getCorner(other, otherEnd));
                }
            }
        }
    }

    /** Groups the edges by the unordered pair of their ends' ids, and optionally by label. */
    private void forEachGroup(
            int[] edges, IntUnaryOperator idOfVertex, boolean separatesLabels, Consumer<int[]> visitor) {
        int[] lowerIds = new int[edges.length];
        long[] keys = new long[edges.length];
        for (int i = 0; i < edges.length; i++) {
            int a = idOfVertex.applyAsInt(cells[edges[i]]);
            int b = idOfVertex.applyAsInt(getCorner(edges[i], 1));
            lowerIds[i] = Math.min(a, b);
            keys[i] = (long) (separatesLabels ? labels[edges[i] / 3] : 0) << Integer.SIZE | Math.max(a, b);
        }
        IndexGroups buckets = IndexGroups.ofRange(lowerIds, positions.length);
        for (int bucket = 0; bucket < buckets.getGroupCount(); bucket++) {
            task.pollCancellation(bucket);
            int[] members = buckets.getMembers(bucket);
            IntArrays.quickSort(members, (a, b) -> Long.compare(keys[a], keys[b]));
            int[] sorted = new int[members.length];
            Arrays.setAll(sorted, i -> edges[members[i]]);
            for (int start = 0, end = 1; start < members.length; end++) {
                if (end == members.length || keys[members[end]] != keys[members[start]]) {
                    visitor.accept(Arrays.copyOfRange(sorted, start, end));
                    start = end;
                }
            }
        }
    }

    private int getPosition(int vertex) {
        return positions[vertex];
    }

    /** An edge is the index of its first corner in {@code cells}. Offset 1 is its end, and 2 its triangle's apex. */
    private int getCorner(int edge, int offset) {
        return cells[edge - edge % 3 + (edge + offset) % 3];
    }
}
