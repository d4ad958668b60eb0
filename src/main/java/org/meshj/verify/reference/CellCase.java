package org.meshj.verify.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.meshj.geometry.Cube;
import org.meshj.topology.CellTopology;

/**
 * What the trilinear solid has in one cell, beyond the complex on the voxels' centres.
 *
 * <p>A face whose two inside corners are joined adds an edge. Filling the cell then adds 1 to the Euler characteristic
 * for each loop, and takes 1 for each inside region of the faces and 1 for a tunnel.
 */
final class CellCase {
    final int[][] loops;
    final boolean[] endsTunnel;

    /** For each face, the polygons of {@link CellTopology#getInsidePolygons}. */
    final List<List<int[]>> caps = new ArrayList<>();

    /** Pairs of inside corners that the cell connects. */
    final IntArrayList joins = new IntArrayList();

    /** For each corner, the change in its solid's Euler characteristic. */
    final int[] euler = new int[Cube.CORNERS];

    /** For each face, an inside corner if it is ambiguous and joined, or else -1. */
    final int[] joinedAt = new int[Cube.FACES];

    final boolean isSimple;
    private final CellTopology topology;

    CellCase(CellTopology topology) {
        this.topology = topology;
        isSimple = topology.isSimple();
        loops = new int[topology.getLoopCount()][];
        endsTunnel = new boolean[loops.length];
        for (int loop = 0; loop < loops.length; loop++) {
            loops[loop] = topology.getLoop(loop);
            euler[getInsideCorner(loops[loop][0])]++;
        }
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            addCorner(corner);
        }
        int[] tube = topology.getTunnelLoops();
        if (tube.length > 0) {
            endsTunnel[tube[0]] = true;
            endsTunnel[tube[1]] = true;
            // A tunnel of the solid has made one region of two.
            euler[getInsideCorner(loops[tube[0]][0])] -= topology.isInside(topology.getCornerBesideTunnel()) ? 1 : 2;
        }
        for (int face = 0; face < Cube.FACES; face++) {
            List<int[]> polygons = topology.getInsidePolygons(face);
            caps.add(polygons);
            joinedAt[face] = polygons.size() == 1 && polygons.get(0).length == 6 ? polygons.get(0)[1] - Cube.EDGES : -1;
        }
    }

    int getInsideCorner(int edge) {
        return topology.isInside(Cube.getEdgeStart(edge)) ? Cube.getEdgeStart(edge) : Cube.getEdgeEnd(edge);
    }

    private void addCorner(int corner) {
        int first = 0;
        while (!topology.areConnected(first, corner)) {
            first++;
        }
        if (topology.isInside(corner) && first == corner) {
            euler[corner]--;
        } else if (topology.isInside(corner)) {
            joins.add(first);
            joins.add(corner);
        }
    }
}
