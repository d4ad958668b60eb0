package org.meshj.extract.adaptive;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Points;
import org.meshj.mesh.EdgeBisection;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * Disks on a graph, and their Voronoi cells. Every node is within the radius of its own disk, and a new centre is
 * outside it. Distances are straight, but a cell only grows through the graph, and along a crease only from its own.
 */
final class VoronoiCovering {
    private static final int NONE = -1;

    /** A cell's edges are at most so many times its radius; else the graph is supersampled there. */
    private static final double LONGEST_EDGE = 1;

    /** Creases are covered this much closer, which keeps other centres away from them. */
    private static final double ON_CREASE = 0.7;

    /** In radii: halving leaves nodes up to two away, so one beyond this was adopted. */
    private static final double FAR = 3;

    /** A positive float without its two last bits. */
    private static final int EXCESS_BITS = 29;

    /** Cells that one thread searches in a row. */
    private static final int BATCH = 16;

    private static final int BYTES_PER_NODE = 150;

    final CandidateGraph graph;

    /** For each disk, its node and its radius, which is the greatest one halved some times. */
    final IntArrayList centres = new IntArrayList();

    final DoubleArrayList radii = new DoubleArrayList();

    /** The disks whose cells have changed since the set was cleared. */
    final BitSet changed = new BitSet();

    int[] diskOf;

    private final double greatestRadius;
    private final double finestEdge;
    private final IntArrayList queue = new IntArrayList();
    private final BitSet halved = new BitSet();

    /** The disks whose cells may have fallen apart since orphans were last adopted. */
    private final BitSet cut = new BitSet();

    /** The graph is not supersampled below the finest edge. */
    VoronoiCovering(CandidateGraph graph, double greatestRadius, double finestEdge) {
        this.graph = graph;
        this.greatestRadius = greatestRadius;
        this.finestEdge = finestEdge;
        diskOf = new int[graph.getNodeCount()];
        Arrays.fill(diskOf, NONE);
    }

    int getDiskCount() {
        return centres.size();
    }

    /** Takes effect with {@link #completeCovering}. A disk is halved once until then. */
    void halveRadius(int disk) {
        if (!halved.get(disk)) {
            halved.set(disk);
            changed.set(disk);
            radii.set(disk, radii.getDouble(disk) / 2);
        }
    }

    /** Adds disks until every node is covered, and every cell is connected. */
    void completeCovering(Task task) {
        supersample(task);
        halved.clear();
        for (int[] bare = uncovered(task); bare.length > 0; bare = uncovered(task)) {
            for (int i = 0; i < bare.length; i++) {
                task.pollCancellation(i);
                if (excess(bare[i]) >= 1) {
                    addDisk(bare[i]);
                }
            }
            adoptOrphans(task);
        }
    }

    IndexGroups getCells() {
        return IndexGroups.ofRange(diskOf, getDiskCount());
    }

    /** A node's squared distance from its centre, over the squared radius. */
    private double excess(int node) {
        int disk = diskOf[node];
        if (disk == NONE) {
            return Float.MAX_VALUE;
        }
        double radius = radii.getDouble(disk) * (Integer.bitCount(graph.patchSets[node]) > 1 ? ON_CREASE : 1);
        return squaredDistance(node, disk) / (radius * radius);
    }

    private double squaredDistance(int node, int disk) {
        return Points.computeSquaredDistance(graph.points, node, centres.getInt(disk));
    }

    /** Corners first, then creases; and the farthest first. */
    private int[] uncovered(Task task) {
        int[] bare = task.withoutProgress()
                .select(
                        CandidateGraph.STAGE,
                        diskOf.length,
                        node -> (diskOf[node] == NONE || changed.get(diskOf[node])) && excess(node) >= 1)
                .toIntArray();
        long[] keys = new long[bare.length];
        for (int i = 0; i < bare.length; i++) {
            keys[i] = bare[i] - urgency(bare[i]);
        }
        LongArrays.radixSort(keys);
        for (int i = 0; i < bare.length; i++) {
            bare[i] = (int) keys[i];
        }
        return bare;
    }

    /** The number of patches above the leading bits of the excess, with the low half left free for the node. */
    private long urgency(int node) {
        long patches = Math.min(3, Integer.bitCount(graph.patchSets[node]));
        long excess = Float.floatToIntBits((float) excess(node)) >> 2;
        return ((patches << EXCESS_BITS) | excess) << Integer.SIZE;
    }

    private void addDisk(int centre) {
        int disk = getDiskCount();
        double radius = diskOf[centre] == NONE ? greatestRadius : radii.getDouble(diskOf[centre]);
        // A small cell may have adopted far nodes. Its radius must not spread to them.
        while (diskOf[centre] != NONE && squaredDistance(centre, diskOf[centre]) > FAR * FAR * radius * radius) {
            radius *= 2;
        }
        radii.add(radius);
        centres.add(centre);
        changed.set(disk);
        take(centre, disk);
        while (!queue.isEmpty()) {
            takeAround(queue.popInt(), disk, centre, radius);
        }
    }

    private void takeAround(int node, int disk, int centre, double radius) {
        for (int place = graph.corners.getStart(node), end = graph.corners.getEnd(node); place < end; place++) {
            int next = graph.neighbours[place];
            if (diskOf[next] != disk) {
                double squared = Points.computeSquaredDistance(graph.points, next, centre);
                if (squared < radius * radius
                        && (diskOf[next] == NONE || squared < squaredDistance(next, diskOf[next]))
                        && mayPass(node, next)) {
                    take(next, disk);
                }
            }
        }
    }

    private boolean mayPass(int from, int to) {
        return (graph.patchSets[to] & ~graph.patchSets[from]) == 0 && Integer.bitCount(graph.patchSets[to]) < 3;
    }

    private void take(int node, int disk) {
        if (diskOf[node] != NONE) {
            markCut(diskOf[node]);
        }
        diskOf[node] = disk;
        queue.add(node);
    }

    private void markCut(int disk) {
        changed.set(disk);
        cut.set(disk);
    }

    /** Nodes that a newer cell has cut off from their centres go to the cells beside them. */
    private void adoptOrphans(Task task) {
        boolean[] isReached = new boolean[diskOf.length];
        int[] disks = cut.stream().toArray();
        task.withoutProgress().forEachWith(CandidateGraph.STAGE, (disks.length + BATCH - 1) / BATCH, () -> {
            IntArrayList own = new IntArrayList();
            return batch -> {
                for (int i = BATCH * batch; i < Math.min(disks.length, BATCH * (batch + 1)); i++) {
                    spread(centres.getInt(disks[i]), isReached, false, own);
                }
            };
        });
        int[] orphans = task.withoutProgress()
                .select(
                        CandidateGraph.STAGE,
                        diskOf.length,
                        node -> !isReached[node] && diskOf[node] != NONE && cut.get(diskOf[node]))
                .toIntArray();
        cut.clear();
        int[] before = Arrays.stream(orphans).map(node -> diskOf[node]).toArray();
        Arrays.stream(orphans).forEach(node -> diskOf[node] = NONE);
        for (int orphan : orphans) {
            for (int place = graph.corners.getStart(orphan);
                    place < graph.corners.getEnd(orphan) && diskOf[orphan] == NONE;
                    place++) {
                int next = graph.neighbours[place];
                if (diskOf[next] != NONE && mayPass(next, orphan)) {
                    diskOf[orphan] = diskOf[next];
                    changed.set(diskOf[next]);
                    spread(orphan, isReached, true, queue);
                }
            }
        }
        for (int i = 0; i < orphans.length; i++) {
            if (diskOf[orphans[i]] == NONE) {
                diskOf[orphans[i]] = before[i];
                addDisk(orphans[i]);
                adoptOrphans(task);
                return;
            }
        }
    }

    /** Marks the nodes of a cell that can be reached from one of them; or those without a cell, which then join it. */
    private void spread(int start, boolean[] isReached, boolean adopts, IntArrayList open) {
        int disk = diskOf[start];
        isReached[start] = true;
        open.add(start);
        while (!open.isEmpty()) {
            spreadFrom(open.popInt(), adopts ? NONE : disk, isReached, open);
        }
    }

    private void spreadFrom(int node, int wanted, boolean[] isReached, IntArrayList open) {
        for (int place = graph.corners.getStart(node), end = graph.corners.getEnd(node); place < end; place++) {
            int next = graph.neighbours[place];
            if (!isReached[next] && diskOf[next] == wanted && mayPass(node, next)) {
                isReached[next] = true;
                if (wanted == NONE) {
                    diskOf[next] = diskOf[node];
                }
                open.add(next);
            }
        }
    }

    /** Once for each halving, which keeps pace with the disks. */
    private void supersample(Task task) {
        LongArrayList edges = longEdges(task);
        if (!edges.isEmpty()) {
            int first = graph.getNodeCount();
            Mesh.requireCapacity(
                    first + edges.size(), BYTES_PER_NODE, () -> "Supersampling the surface", "Raise error or min_edge");
            graph.splitEdges(edges);
            diskOf = Arrays.copyOf(diskOf, graph.getNodeCount());
            for (int i = 0; i < edges.size(); i++) {
                int a = EdgeBisection.getLowVertex(edges.getLong(i));
                int b = EdgeBisection.getHighVertex(edges.getLong(i));
                diskOf[first + i] =
                        diskOf[squaredDistance(first + i, diskOf[a]) <= squaredDistance(first + i, diskOf[b]) ? a : b];
                markCut(diskOf[a]);
                markCut(diskOf[b]);
            }
            adoptOrphans(task);
        }
    }

    private LongArrayList longEdges(Task task) {
        IntArrayList ends = task.withoutProgress()
                .collect(CandidateGraph.STAGE, halved.isEmpty() ? 0 : diskOf.length, (start, end, found) -> {
                    for (int node = start; node < end; node++) {
                        if (halved.get(diskOf[node])) {
                            addLongEdges(node, found);
                        }
                    }
                });
        LongArrayList edges = new LongArrayList();
        for (int i = 0; i < ends.size(); i += 2) {
            edges.add(EdgeBisection.packEdge(ends.getInt(i), ends.getInt(i + 1)));
        }
        return edges;
    }

    /** An edge between two halved disks is left to its lower end. */
    private void addLongEdges(int node, IntArrayList ends) {
        double radius = radii.getDouble(diskOf[node]);
        for (int place = graph.corners.getStart(node); place < graph.corners.getEnd(node); place++) {
            int next = graph.neighbours[place];
            if (node < next || !halved.get(diskOf[next])) {
                double longest = Math.max(finestEdge, LONGEST_EDGE * Math.min(radius, radii.getDouble(diskOf[next])));
                if (Points.computeSquaredDistance(graph.points, node, next) > longest * longest) {
                    ends.add(node);
                    ends.add(next);
                }
            }
        }
    }
}
