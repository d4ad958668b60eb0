package org.meshj.verify;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.meshj.geometry.Points;
import org.meshj.geometry.ProjectionPredicates;
import org.meshj.mesh.Mesh;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.UnionFind;

/** The faults in how each label's triangles meet at some vertices. A fault is named by a triangle's corner. */
final class VertexStarDefects {
    /** Larger stars are sorted, which is slower for the usual six triangles. */
    private static final int SMALL_STAR = 16;

    final IntArrayList open = new IntArrayList();
    final IntArrayList nonManifold = new IntArrayList();
    final IntArrayList misoriented = new IntArrayList();

    /** Triangles at an edge whose two directions do not cancel. */
    final IntArrayList leaking = new IntArrayList();

    /** Triangles at an edge or a vertex where the surface is not one sheet. */
    final IntArrayList branching = new IntArrayList();

    private final Mesh surface;
    private final int[] cells;
    private final IndexGroups stars;
    private final boolean[] isPlain;
    private final int[] ahead = new int[SMALL_STAR];
    private final int[] behind = new int[SMALL_STAR];
    private final int[] labels = new int[SMALL_STAR];
    private final double[] normal = new double[3];

    /**
     * The groups are the corners at each vertex. It marks the vertices that are {@link
     * MeshValidity#getInjectiveStarFlags}.
     */
    VertexStarDefects(Mesh surface, IndexGroups stars, boolean[] isPlain) {
        this.isPlain = isPlain;
        this.surface = surface;
        this.stars = stars;
        cells = surface.cells();
    }

    void checkVertex(int vertex) {
        int size = stars.getEnd(vertex) - stars.getStart(vertex);
        if (size > SMALL_STAR || !isOneRingForEachLabel(vertex, size)) {
            listFaults(vertex, stars.getMembers(vertex));
        } else {
            isPlain[vertex] = size > 0 && repeatsFirstRing(size) && castsPlainShadow(vertex, size);
        }
    }

    /** Whether the other labels have only the first one's triangles, turned over. */
    private boolean repeatsFirstRing(int size) {
        for (int i = 1; i < size; i++) {
            boolean isRepeated = labels[i] == labels[0];
            for (int j = 0; j < size && !isRepeated; j++) {
                isRepeated = labels[j] == labels[0] && ahead[j] == behind[i] && behind[j] == ahead[i];
            }
            if (!isRepeated) {
                return false;
            }
        }
        return true;
    }

    /** Whether the first ring's shadow runs about the vertex once, and never turns back. */
    private boolean castsPlainShadow(int vertex, int size) {
        double[] points = surface.points();
        Points.computeNormal(points, vertex, ahead[0], behind[0], normal);
        int axis = Math.abs(normal[0]) > Math.abs(normal[1]) ? 0 : 1;
        axis = Math.abs(normal[2]) > Math.abs(normal[axis]) ? 2 : axis;
        int sense = normal[axis] > 0 ? 1 : -1;
        int across = axis == 0 ? 1 : 0;
        double middle = points[3 * vertex + across];
        int passages = 0;
        for (int i = 0; i < size; i++) {
            if (labels[i] == labels[0]) {
                if (ProjectionPredicates.orient2dFiltered(points, axis, vertex, ahead[i], behind[i]) != sense) {
                    return false;
                }
                passages +=
                        (points[3 * ahead[i] + across] > middle) != (points[3 * behind[i] + across] > middle) ? 1 : 0;
            }
        }
        return passages == 2;
    }

    private boolean isOneRingForEachLabel(int vertex, int size) {
        for (int i = 0; i < size; i++) {
            int corner = stars.getMember(stars.getStart(vertex) + i);
            ahead[i] = neighbour(corner, 1);
            behind[i] = neighbour(corner, 2);
            labels[i] = surface.label(corner / 3);
        }
        for (int left = (1 << size) - 1; left != 0; ) {
            int first = Integer.numberOfTrailingZeros(left);
            int at = first;
            do {
                at = onlySuccessor(at, size);
                if (at < 0 || (left >> at & 1) == 0) {
                    return false;
                }
                left ^= 1 << at;
            } while (at != first);
            for (int rest = left; rest != 0; rest &= rest - 1) {
                if (labels[Integer.numberOfTrailingZeros(rest)] == labels[first]) {
                    return false;
                }
            }
        }
        return true;
    }

    private int onlySuccessor(int at, int size) {
        int found = -1;
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (ahead[i] == behind[at] && labels[i] == labels[at]) {
                found = i;
                count++;
            }
        }
        return count == 1 ? found : -1;
    }

    /** Side {@code 2i} leaves the vertex in triangle i of its star, and side {@code 2i + 1} arrives. */
    private void listFaults(int vertex, int[] star) {
        long[] edges = new long[2 * star.length];
        long[] sides = new long[edges.length];
        for (int side = 0; side < edges.length; side++) {
            int corner = star[side / 2];
            edges[side] = ((long) surface.label(corner / 3) << Integer.SIZE) | neighbour(corner, 1 + side % 2);
            sides[side] = side;
        }
        LongArrays.quickSort(edges, sides);
        UnionFind fans = new UnionFind(star.length);
        for (int start = 0, end = 1; start < edges.length; end++) {
            if (end == edges.length || edges[end] != edges[start]) {
                for (int i = start; i < end; i++) {
                    fans.union((int) sides[start] / 2, (int) sides[i] / 2);
                }
                if (precedes(vertex, (int) edges[start])) {
                    judgeEdge(star, sides, start, end);
                }
                start = end;
            }
        }
        IntOpenHashSet seen = new IntOpenHashSet();
        for (int i = 0; i < star.length; i++) {
            if (fans.find(i) == i && !seen.add(surface.label(star[i] / 3))) {
                nonManifold.add(star[i]);
                branching.add(star[i] / 3);
            }
        }
    }

    private void judgeEdge(int[] star, long[] sides, int start, int end) {
        int uses = end - start;
        int balance = 0;
        for (int i = start; i < end; i++) {
            balance += sides[i] % 2 == 0 ? 1 : -1;
        }
        int corner = star[(int) sides[start] / 2];
        if (uses % 2 == 1) {
            open.add(corner);
        } else if (balance != 0) {
            misoriented.add(corner);
        }
        if (uses > 2) {
            nonManifold.add(corner);
        }
        for (int i = start; i < end; i++) {
            if (balance != 0) {
                leaking.add(star[(int) sides[i] / 2] / 3);
            }
            if (uses > 2) {
                branching.add(star[(int) sides[i] / 2] / 3);
            }
        }
    }

    /** An edge counts at one end. That goes by place, since the parts of a mesh number their vertices differently. */
    private boolean precedes(int vertex, int other) {
        for (int axis = 0; axis < 3; axis++) {
            if (surface.coordinate(vertex, axis) != surface.coordinate(other, axis)) {
                return surface.coordinate(vertex, axis) < surface.coordinate(other, axis);
            }
        }
        return vertex < other;
    }

    private int neighbour(int corner, int steps) {
        return cells[corner % 3 + steps < 3 ? corner + steps : corner + steps - 3];
    }
}
