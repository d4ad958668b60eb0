package org.meshj.segment;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.label.GridLines;
import org.meshj.task.Task;

/** The region adjacency graph of a label array, with agglomerative merging. Label 0 is no region. */
public final class RegionGraph {
    /** The evidence for a boundary on the face between voxel (x, y, z) and its successor along {@code axis}. */
    public interface FaceStrength {
        double get(int x, int y, int z, int axis);
    }

    /** The interface between two regions. */
    public static final class Edge {
        private int first;
        private int second;
        private double area;
        private double strengthIntegral;
        private boolean isRemoved;

        private Edge(int first, int second) {
            this.first = first;
            this.second = second;
        }

        public int getFirst() {
            return first;
        }

        public int getSecond() {
            return second;
        }

        public double getArea() {
            return area;
        }

        /** Returns the mean of the face strengths, weighted by area. */
        public double getStrength() {
            return strengthIntegral / area;
        }
    }

    /** An entry is stale if its edge has been removed or has changed its strength. */
    private static final class QueueEntry implements Comparable<QueueEntry> {
        final Edge edge;
        final double strength;

        QueueEntry(Edge edge) {
            this.edge = edge;
            strength = edge.getStrength();
        }

        @Override
        public int compareTo(QueueEntry other) {
            return Double.compare(strength, other.strength);
        }
    }

    private final List<Int2ObjectMap<Edge>> adjacency = new ArrayList<>();
    private final int[] parents;
    private final long[] voxelCounts;

    /** Labels run from 1 to {@code regionCount}. */
    public RegionGraph(int[] labels, int regionCount, Grid grid, FaceStrength strength, Task task) {
        parents = IntStream.rangeClosed(0, regionCount).toArray();
        voxelCounts = new long[parents.length];
        IntStream.rangeClosed(0, regionCount).forEach(region -> adjacency.add(new Int2ObjectOpenHashMap<>(2)));
        for (int label : labels) {
            voxelCounts[label]++;
        }
        // Slices are scanned in parallel and joined in order; a batch bounds the memory of their edge lists.
        int batchSize = 4 * task.getThreadCount();
        for (int batch = 0; batch < grid.nz(); batch += batchSize) {
            int firstSlice = batch;
            Edge[][] edgesOfSlice = new Edge[Math.min(batchSize, grid.nz() - batch)][];
            task.withoutProgress()
                    .forEach(
                            FloatStack.STAGE,
                            edgesOfSlice.length,
                            i -> edgesOfSlice[i] = scanSlice(labels, grid, firstSlice + i, strength));
            for (Edge[] edges : edgesOfSlice) {
                for (Edge edge : edges) {
                    insert(edge);
                }
            }
        }
    }

    private static Edge[] scanSlice(int[] labels, Grid grid, int z, FaceStrength strength) {
        Long2ObjectMap<Edge> edges = new Long2ObjectOpenHashMap<>();
        double voxelVolume = grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2);
        for (int axis = 0; axis < 3; axis++) {
            int stride = GridLines.getStride(grid, axis);
            double faceArea = voxelVolume / grid.getSpacing(axis);
            int rowCount = axis == 2 && z == grid.nz() - 1 ? 0 : grid.ny() - (axis == 1 ? 1 : 0);
            int columnCount = grid.nx() - (axis == 0 ? 1 : 0);
            for (int y = 0; y < rowCount; y++) {
                for (int x = 0, voxel = (z * grid.ny() + y) * grid.nx(); x < columnCount; x++, voxel++) {
                    int first = Math.min(labels[voxel], labels[voxel + stride]);
                    int second = Math.max(labels[voxel], labels[voxel + stride]);
                    if (first != second && first != 0) {
                        long key = (long) first << Integer.SIZE | second;
                        Edge edge = edges.get(key);
                        if (edge == null) {
                            edge = new Edge(first, second);
                            edges.put(key, edge);
                        }
                        edge.area += faceArea;
                        edge.strengthIntegral += faceArea * strength.get(x, y, z, axis);
                    }
                }
            }
        }
        return edges.values().toArray(new Edge[0]);
    }

    /** Returns the region that a label has been merged into. */
    public int find(int label) {
        int region = label;
        while (parents[region] != region) {
            parents[region] = parents[parents[region]];
            region = parents[region];
        }
        return region;
    }

    /** Returns the labels that still name a non-empty region. */
    public IntStream streamRegions() {
        return IntStream.range(1, parents.length).filter(label -> parents[label] == label && voxelCounts[label] > 0);
    }

    public long getVoxelCount(int region) {
        return voxelCounts[region];
    }

    public Collection<Edge> getEdges(int region) {
        return adjacency.get(region).values();
    }

    /** Returns each edge once. */
    public List<Edge> listEdges() {
        List<Edge> edges = new ArrayList<>();
        streamRegions().forEach(region -> getEdges(region).stream()
                .filter(edge -> edge.first == region)
                .forEach(edges::add));
        return edges;
    }

    /**
     * Contracts the edges that satisfy a condition, weakest first. An edge is tested again whenever it has grown. A
     * marker region keeps its label, and two marker regions are never merged.
     */
    public void mergeRegions(Predicate<Edge> condition, IntPredicate isMarker, Task task) {
        PriorityQueue<QueueEntry> queue = new PriorityQueue<>();
        listEdges().stream().filter(condition).forEach(edge -> queue.add(new QueueEntry(edge)));
        for (int step = 0; !queue.isEmpty(); step++) {
            task.pollCancellation(step);
            QueueEntry entry = queue.remove();
            Edge edge = entry.edge;
            if (edge.isRemoved
                    || entry.strength != edge.getStrength()
                    || (isMarker.test(edge.first) && isMarker.test(edge.second))
                    || !condition.test(edge)) {
                continue;
            }
            boolean keepsFirst = (isMarker.test(edge.first) || isMarker.test(edge.second))
                    ? isMarker.test(edge.first)
                    : adjacency.get(edge.first).size()
                            >= adjacency.get(edge.second).size();
            for (Edge changed :
                    contract(keepsFirst ? edge.first : edge.second, keepsFirst ? edge.second : edge.first)) {
                if (condition.test(changed)) {
                    queue.add(new QueueEntry(changed));
                }
            }
        }
    }

    /** Merges {@code source} into {@code target}, and returns the edges that have moved or grown. */
    private List<Edge> contract(int target, int source) {
        parents[source] = target;
        voxelCounts[target] += voxelCounts[source];
        List<Edge> changed = new ArrayList<>();
        for (Edge edge : adjacency.set(source, Int2ObjectMaps.emptyMap()).values()) {
            int neighbour = edge.first == source ? edge.second : edge.first;
            adjacency.get(neighbour).remove(source);
            edge.isRemoved = neighbour == target;
            if (!edge.isRemoved) {
                edge.first = target;
                edge.second = neighbour;
                changed.add(insert(edge));
            }
        }
        return changed;
    }

    /** Adds an edge, or accumulates it into the edge between the same regions. Returns the one that is in the graph. */
    private Edge insert(Edge edge) {
        Edge existing = adjacency.get(edge.first).get(edge.second);
        if (existing == null) {
            adjacency.get(edge.first).put(edge.second, edge);
            adjacency.get(edge.second).put(edge.first, edge);
            return edge;
        }
        existing.area += edge.area;
        existing.strengthIntegral += edge.strengthIntegral;
        edge.isRemoved = true;
        return existing;
    }
}
