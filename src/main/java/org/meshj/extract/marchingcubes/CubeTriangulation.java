package org.meshj.extract.marchingcubes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;
import org.meshj.topology.CellTopology;

/**
 * The triangles for one {@link CellTopology}. A vertex is named by its edge, by {@link Cube#EDGES} plus its corner, or
 * by {@link #FIRST_INNER} plus its place among the inner vertices.
 */
final class CubeTriangulation {
    static final int FIRST_INNER = Cube.EDGES + Cube.CORNERS;

    private static final Map<Integer, CubeTriangulation> DERIVED = new ConcurrentHashMap<>();

    // A faster copy, filled without locks.
    private static final @Nullable CubeTriangulation[] WITHOUT_TUNNEL =
            new CubeTriangulation[CellTopology.CODES_WITHOUT_TUNNEL];

    /** For each inner vertex, the edges or the corner that {@link InteriorVertex} places it by. */
    final int[][] innerVertices;

    /** The triangles with a cap on the high side along z. */
    final int[] trianglesWithTop;

    private final CellTopology topology;
    private final int[] triangles;
    private final Map<Integer, int[]> withCaps = new ConcurrentHashMap<>();

    private CubeTriangulation(CellTopology topology) {
        this.topology = topology;
        LoopTriangulator spanner = new LoopTriangulator(topology);
        int[] tube = topology.getTunnelLoops();
        for (int loop = 0; loop < topology.getLoopCount(); loop++) {
            if (Arrays.binarySearch(tube, loop) < 0) {
                spanner.addDisk(topology.getLoop(loop));
            }
        }
        if (tube.length > 0) {
            spanner.addTube(topology);
        }
        triangles = spanner.triangles.toIntArray();
        innerVertices = spanner.innerVertices.toArray(new int[0][]);
        trianglesWithTop = addCaps(1 << (Cube.FACES - 1));
    }

    static CubeTriangulation of(CellTopology topology) {
        int code = topology.getCode();
        CubeTriangulation known = code < WITHOUT_TUNNEL.length ? WITHOUT_TUNNEL[code] : null;
        if (known == null) {
            known = DERIVED.computeIfAbsent(code, unused -> new CubeTriangulation(topology));
            if (code < WITHOUT_TUNNEL.length) {
                WITHOUT_TUNNEL[code] = known;
            }
        }
        return known;
    }

    /** Three names a triangle, with caps on the faces whose bits are set. */
    int[] getTriangles(int cappedFaces) {
        return cappedFaces == 0 ? triangles : withCaps.computeIfAbsent(cappedFaces, this::addCaps);
    }

    private int[] addCaps(int cappedFaces) {
        IntArrayList all = new IntArrayList(triangles);
        for (int faces = cappedFaces; faces != 0; faces &= faces - 1) {
            // Fans from a corner make no edge between two crossings, which the surface might have too.
            all.addElements(
                    all.size(), LoopTriangulator.triangulateFace(topology, Integer.numberOfTrailingZeros(faces)));
        }
        return all.toIntArray();
    }
}
