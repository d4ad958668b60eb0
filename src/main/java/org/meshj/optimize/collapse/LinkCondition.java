package org.meshj.optimize.collapse;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * Whether an edge collapse preserves the topology of every label (Dey, Edelsbrunner, Guha and Nekhayev, "Topology
 * Preserving Edge Contraction"): with the label's boundary coned to an extra vertex, the intersection of the links of
 * both ends must lie in the link of the edge.
 */
public final class LinkCondition {
    /** Reserved local ids; those of vertices start at 2. */
    private static final long ABSENT = 0;

    private static final long CONE_APEX = 1;
    private static final int BITS = 16;

    private final TetComplex cells;
    private final IntArrayList star = new IntArrayList();
    private final Int2IntOpenHashMap vertexIds = new Int2IntOpenHashMap();
    private final Int2IntOpenHashMap labelIds = new Int2IntOpenHashMap();
    private final LongOpenHashSet firstLink = new LongOpenHashSet();
    private final LongOpenHashSet secondLink = new LongOpenHashSet();
    private final LongOpenHashSet edgeLink = new LongOpenHashSet();

    public LinkCondition(TetComplex cells) {
        this.cells = cells;
    }

    public boolean isSatisfied(int first, int second) {
        vertexIds.clear();
        labelIds.clear();
        edgeLink.clear();
        collectLink(first, second, firstLink);
        collectLink(second, first, secondLink);
        firstLink.retainAll(secondLink);
        return vertexIds.size() + 2 < 1 << BITS && edgeLink.containsAll(firstLink);
    }

    /** Collects the simplices of a vertex's link. Those that contain {@code otherEnd} give the link of the edge. */
    private void collectLink(int vertex, int otherEnd, LongOpenHashSet link) {
        link.clear();
        cells.collectStar(vertex, star);
        long end = getLocalId(otherEnd, vertexIds);
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            int label = cells.getLabel(getCell(corner));
            if (label == TetComplex.OUTSIDE) {
                continue;
            }
            long tag = getLocalId(label, labelIds) << (3 * BITS);
            long[] base = new long[3];
            Arrays.setAll(base, k -> getLocalId(cells.getVertex(getSibling(corner, k + 1)), vertexIds));
            addTriangle(base.clone(), tag, end, link);
            for (int k = 0; k < 3; k++) {
                if (cells.getLabel(getCell(cells.getOppositeFace(getSibling(corner, k + 1)))) != label) {
                    addTriangle(new long[] {CONE_APEX, base[(k + 1) % 3], base[(k + 2) % 3]}, tag, end, link);
                }
            }
        }
    }

    private void addTriangle(long[] vertices, long tag, long end, LongOpenHashSet link) {
        Arrays.sort(vertices);
        int endBit = 1 << Math.max(-1, Arrays.binarySearch(vertices, end)) & 7;
        for (int subset = 1; subset < 8; subset++) {
            if ((subset & endBit) == 0) {
                long key = ABSENT;
                for (int k = 0; k < 3; k++) {
                    key = (subset >> k & 1) == 0 ? key : key << BITS | vertices[k];
                }
                (endBit == 0 ? link : edgeLink).add(tag | key);
            }
        }
    }

    private static long getLocalId(int key, Int2IntOpenHashMap ids) {
        ids.putIfAbsent(key, ids.size() + 2);
        return ids.get(key);
    }
}
