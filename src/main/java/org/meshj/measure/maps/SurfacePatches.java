package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Points;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * A surface without its rims and some excluded vertices, cut into connected tiles of vertices. A neighbourhood has
 * about as many tiles whatever its radius, so its cost does not grow with the radius.
 */
final class SurfacePatches {
    /** How far a tile reaches from its first vertex, as a share of the radius. */
    private static final double REACH = 0.35;

    /** A tile ends where the surface has turned by 60 degrees, so that it cannot wrap a thin tube. */
    private static final double LEAST_COSINE = 0.5;

    final IndexGroups vertices;
    final double[] areas;

    /** The means of the position and of the unit normal, by area. The second is shorter than 1 where it varies. */
    final double[] centres;

    final double[] normals;
    final int[][] adjacent;

    private final MapSurface surface;
    private final int[] tileOf;

    SurfacePatches(MapSurface surface, double[] radiusOfRow, BitSet excluded, Task task) {
        this.surface = surface;
        tileOf = new int[surface.getVertexCount()];
        int count = cut(radiusOfRow, excluded, task);
        // The rims are a last group, which is no tile.
        Arrays.setAll(tileOf, vertex -> tileOf[vertex] < 0 ? count : tileOf[vertex]);
        vertices = IndexGroups.ofRange(tileOf, count + 1);
        areas = new double[count];
        centres = new double[3 * count];
        normals = new double[3 * count];
        adjacent = new int[count][];
        task.forEachRange("Measuring curvature", count, (start, end) -> {
            for (int tile = start; tile < end; tile++) {
                describe(tile);
            }
        });
    }

    int getPatchCount() {
        return areas.length;
    }

    int getRow(int tile) {
        return surface.rowOfVertex[vertices.getMember(vertices.getStart(tile))];
    }

    private int cut(double[] radiusOfRow, BitSet excluded, Task task) {
        Arrays.fill(tileOf, -1);
        BitSet taken = (BitSet) excluded.clone();
        for (int vertex = 0; vertex < tileOf.length; vertex++) {
            task.pollCancellation(vertex);
            if (!(surface.areas[vertex] > 0) || surface.isOnBorder(vertex)) {
                taken.set(vertex);
            }
        }
        int count = 0;
        IntArrayList queue = new IntArrayList();
        for (int seed = taken.nextClearBit(0); seed < tileOf.length; seed = taken.nextClearBit(seed), count++) {
            task.pollCancellation(count);
            double reach = REACH * radiusOfRow[surface.rowOfVertex[seed]];
            queue.clear();
            queue.add(seed);
            taken.set(seed);
            for (int i = 0; i < queue.size(); i++) {
                int vertex = queue.getInt(i);
                tileOf[vertex] = count;
                for (int place = surface.corners.getStart(vertex); place < surface.corners.getEnd(vertex); place++) {
                    int next = surface.getVertexAfter(place, 1);
                    if (!taken.get(next)
                            && Points.computeSquaredDistance(surface.points, seed, next) < reach * reach
                            && dot(seed, next) >= LEAST_COSINE * Math.sqrt(dot(seed, seed) * dot(next, next))) {
                        taken.set(next);
                        queue.add(next);
                    }
                }
            }
        }
        return count;
    }

    private double dot(int a, int b) {
        double[] v = surface.areaVectors;
        return v[3 * a] * v[3 * b] + v[3 * a + 1] * v[3 * b + 1] + v[3 * a + 2] * v[3 * b + 2];
    }

    /** Each vertex brings a third of each of its triangles. */
    private void describe(int tile) {
        IntArrayList others = new IntArrayList();
        double[] normal = new double[3];
        for (int vertex : vertices.getMembers(tile)) {
            for (int place = surface.corners.getStart(vertex); place < surface.corners.getEnd(vertex); place++) {
                int b = surface.getVertexAfter(place, 1);
                int c = surface.getVertexAfter(place, 2);
                double area = surface.computeArea(surface.corners.getMember(place) / 3, normal);
                areas[tile] += area / 3;
                for (int axis = 0; axis < 3; axis++) {
                    double[] p = surface.points;
                    centres[3 * tile + axis] += area / 9 * (p[3 * vertex + axis] + p[3 * b + axis] + p[3 * c + axis]);
                    normals[3 * tile + axis] += normal[axis] / 6;
                }
                if (tileOf[b] != tile && tileOf[b] < getPatchCount() && !others.contains(tileOf[b])) {
                    others.add(tileOf[b]);
                }
            }
        }
        for (int at = 3 * tile; at < 3 * tile + 3; at++) {
            centres[at] /= areas[tile];
            normals[at] /= areas[tile];
        }
        adjacent[tile] = others.toIntArray();
    }

    /** Finds neighbourhoods for one thread. They spread along the surface, and so never jump to another sheet. */
    final class NeighbourhoodSearch {
        final IntArrayList found = new IntArrayList();
        private final boolean[] isFound = new boolean[getPatchCount()];

        void findNeighbourhood(int tile, double radius) {
            found.clear();
            found.add(tile);
            isFound[tile] = true;
            for (int i = 0; i < found.size(); i++) {
                for (int next : adjacent[found.getInt(i)]) {
                    if (!isFound[next] && Points.computeSquaredDistance(centres, tile, next) < radius * radius) {
                        isFound[next] = true;
                        found.add(next);
                    }
                }
            }
            for (int i = 0; i < found.size(); i++) {
                isFound[found.getInt(i)] = false;
            }
        }
    }
}
