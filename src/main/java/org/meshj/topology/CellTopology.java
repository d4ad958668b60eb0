package org.meshj.topology;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;

/**
 * One way in which an isosurface can cross a cell: the loops that it draws on the faces, and the corners that are
 * connected. Each loop bounds a disk, except that a tunnel joins two of them into a tube.
 *
 * <p>Cases are derived from the corner signs when they are first met. Instances are immutable.
 */
public final class CellTopology {
    /** The number of cases without a tunnel; their {@link #getCode()} is below it. */
    public static final int CODES_WITHOUT_TUNNEL = 1 << (Cube.CORNERS + Cube.FACES);

    // Deriving through the map keeps that rare, long path from being compiled into every caller.
    private static final Map<Integer, CellTopology> DERIVED = new ConcurrentHashMap<>();

    // A faster copy, filled without locks.
    private static final @Nullable CellTopology[] KNOWN = new CellTopology[CODES_WITHOUT_TUNNEL];

    private final int code;
    private final int ambiguousFaces;
    private final int[][] loops;
    private final int[] regions;
    private final int[] tube;
    private final int besideTunnel;

    private CellTopology(int code) {
        this.code = code;
        int ambiguous = 0;
        for (int face = 0; face < Cube.FACES; face++) {
            int inside = code & Cube.getFaceCornerMask(face);
            int diagonal = 1 << Cube.getFaceCorner(face, 0) | 1 << Cube.getFaceCorner(face, 2);
            ambiguous |= inside == diagonal || inside == Cube.getFaceCornerMask(face) - diagonal ? 1 << face : 0;
        }
        ambiguousFaces = ambiguous;
        loops = traceLoops();
        regions = findRegions();
        tube = new int[0];
        besideTunnel = -1;
    }

    private CellTopology(CellTopology onFaces, int loopA, int loopB, int keptRegion, int mergedRegion) {
        code = onFaces.code + CODES_WITHOUT_TUNNEL * (4 * loopA + loopB);
        ambiguousFaces = onFaces.ambiguousFaces;
        loops = onFaces.loops;
        regions = Arrays.stream(onFaces.regions)
                .map(r -> r == mergedRegion ? keptRegion : r)
                .toArray();
        tube = new int[] {loopA, loopB};
        besideTunnel = onFaces.regionBeside(loopA, !isInside(keptRegion));
    }

    /**
     * The case without a tunnel.
     *
     * @param insideCorners a bit for each corner
     * @param joinedFaces a bit for each ambiguous face whose two inside corners are connected across it
     */
    public static CellTopology of(int insideCorners, int joinedFaces) {
        int code = insideCorners | (joinedFaces << Cube.CORNERS);
        CellTopology known = KNOWN[code];
        if (known == null) {
            known = DERIVED.computeIfAbsent(code, CellTopology::new);
            KNOWN[code] = known;
        }
        return known;
    }

    /** Differs between any two cases. */
    public int getCode() {
        return code;
    }

    public boolean isInside(int corner) {
        return ((code >> corner) & 1) != 0;
    }

    /** Whether the corner signs alone settle the case: at most one disk, and no ambiguous face. */
    public boolean isSimple() {
        return ambiguousFaces == 0 && loops.length < 2;
    }

    /** Whether a path within the cell leads from one corner to the other without crossing the surface. */
    public boolean areConnected(int cornerA, int cornerB) {
        return regions[cornerA] == regions[cornerB];
    }

    public int getLoopCount() {
        return loops.length;
    }

    /** The edges that a loop crosses, counterclockwise as seen from outside the solid. */
    public int[] getLoop(int index) {
        return loops[index].clone();
    }

    /** The two loops at the ends of the tunnel, or none. */
    public int[] getTunnelLoops() {
        return tube.clone();
    }

    /** A corner of the band of faces that lies between the ends of the tunnel, or -1. */
    public int getCornerBesideTunnel() {
        return besideTunnel;
    }

    /** The case that has the same loops with inside and outside swapped, and no tunnel. */
    public CellTopology getInverse() {
        return of(~code & ((1 << Cube.CORNERS) - 1), ambiguousFaces & ~(code >> Cube.CORNERS));
    }

    /**
     * The inside parts of a face as convex polygons, counterclockwise as seen from outside the cell. A polygon's vertex
     * is an edge, or {@link Cube#EDGES} plus a corner, as its second one always is.
     */
    public List<int[]> getInsidePolygons(int face) {
        List<int[]> polygons = new ArrayList<>();
        IntArrayList entries = entries(face);
        IntArrayList polygon = new IntArrayList();
        if (entries.isEmpty() && isInside(Cube.getFaceCorner(face, 0))) {
            int[] corners = new int[4];
            for (int i = 0; i < corners.length; i++) {
                corners[i] = Cube.EDGES + Cube.getFaceCorner(face, i);
            }
            polygons.add(corners);
        }
        for (int k = 0; k < entries.size(); k++) {
            int i = entries.getInt(k);
            polygon.add(Cube.getFaceEdge(face, i - 1));
            for (; isInside(Cube.getFaceCorner(face, i)); i++) {
                polygon.add(Cube.EDGES + Cube.getFaceCorner(face, i));
            }
            polygon.add(Cube.getFaceEdge(face, i - 1));
            if (!isJoined(face) || k == entries.size() - 1) {
                polygons.add(polygon.toIntArray());
                polygon.clear();
            }
        }
        return polygons;
    }

    /** A bit for each face whose inside corners are the ends of a diagonal. */
    public int getAmbiguousFaces() {
        return ambiguousFaces;
    }

    /** This case with a tunnel between two corners of one side; this case itself if the faces already join them. */
    CellTopology withTunnel(int cornerA, int cornerB) {
        boolean inside = isInside(cornerA);
        if (areConnected(cornerA, cornerB) || inside != isInside(cornerB)) {
            return this;
        }
        for (int a = 0; a < loops.length; a++) {
            for (int b = 0; b < loops.length; b++) {
                if (regionBeside(a, inside) == regions[cornerA]
                        && regionBeside(b, inside) == regions[cornerB]
                        && regionBeside(a, !inside) == regionBeside(b, !inside)) {
                    return new CellTopology(this, Math.min(a, b), Math.max(a, b), regions[cornerA], regions[cornerB]);
                }
            }
        }
        return this;
    }

    private int regionBeside(int loop, boolean inside) {
        int edge = loops[loop][0];
        return regions[isInside(Cube.getEdgeStart(edge)) == inside ? Cube.getEdgeStart(edge) : Cube.getEdgeEnd(edge)];
    }

    private boolean isJoined(int face) {
        return ((code >> (Cube.CORNERS + face)) & 1) != 0;
    }

    /** The places around a face where an inside corner follows an outside one. */
    private IntArrayList entries(int face) {
        IntArrayList entries = new IntArrayList(2);
        for (int i = 0; i < 4; i++) {
            if (isEntry(face, i)) {
                entries.add(i);
            }
        }
        return entries;
    }

    private boolean isEntry(int face, int place) {
        return isInside(Cube.getFaceCorner(face, place)) && !isInside(Cube.getFaceCorner(face, place - 1));
    }

    /** The surface and the inside parts of the faces close up, so it runs against their sides that cross a face. */
    private int[][] traceLoops() {
        int[] next = new int[Cube.EDGES];
        Arrays.fill(next, -1);
        for (int face = 0; face < Cube.FACES; face++) {
            for (int i = 0; i < 4; i++) {
                if (isEntry(face, i)) {
                    next[Cube.getFaceEdge(face, i - 1)] = exitOf(face, i);
                }
            }
        }
        int[][] traced = new int[Cube.EDGES / 3][];
        int count = 0;
        int[] loop = new int[Cube.EDGES];
        for (int start = 0; start < Cube.EDGES; start++) {
            int length = 0;
            for (int edge = start; next[edge] >= 0; next[loop[length++]] = -1) {
                loop[length] = edge;
                edge = next[edge];
            }
            if (length > 0) {
                traced[count++] = Arrays.copyOf(loop, length);
            }
        }
        return Arrays.copyOf(traced, count);
    }

    /** Where the surface leaves a face: beyond the inside corners, or before the outside one if those are joined. */
    private int exitOf(int face, int entry) {
        if (Cube.hasBit(ambiguousFaces, face) && isJoined(face)) {
            return Cube.getFaceEdge(face, entry - 2);
        }
        int last = entry;
        while (isInside(Cube.getFaceCorner(face, last + 1))) {
            last++;
        }
        return Cube.getFaceEdge(face, last);
    }

    private int[] findRegions() {
        UnionFind sets = new UnionFind(Cube.CORNERS);
        for (int face = 0; face < Cube.FACES; face++) {
            for (int i = 0; i < 4; i++) {
                int corner = Cube.getFaceCorner(face, i);
                if (isInside(corner) == isInside(Cube.getFaceCorner(face, i + 1))) {
                    sets.union(corner, Cube.getFaceCorner(face, i + 1));
                } else if (((ambiguousFaces >> face) & 1) != 0 && isInside(corner) == isJoined(face)) {
                    sets.union(corner, Cube.getFaceCorner(face, i + 2));
                }
            }
        }
        int[] found = new int[Cube.CORNERS];
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            found[corner] = sets.find(corner);
        }
        return found;
    }
}
