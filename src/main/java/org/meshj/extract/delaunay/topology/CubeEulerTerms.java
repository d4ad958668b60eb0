package org.meshj.extract.delaunay.topology;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.topology.CellTopology;

/**
 * A cube's share in the Euler characteristic of a label's surface, in quarters, together with how often that
 * surface crosses each of the cube's edges. Both are in one int, and add up.
 *
 * <p>Cut along the cubes' faces, a surface has four polygons at every new vertex. So a polygon with k sides adds 4 - k
 * quarters, and only the mesh's own vertices need a correction.
 */
final class CubeEulerTerms {
    /** Quarters in the surface of a solid whose Euler characteristic is 1. */
    static final int PER_SOLID = 8;

    /** Below this, the crossings of each edge are a digit to the base 3. More than two are rare, and only blur it. */
    private static final int QUARTER = 1 << 23;

    private static final int[] OF_CROSSING =
            IntStream.iterate(1, digit -> 3 * digit).limit(Cube.EDGES).toArray();
    private static final int[] OF_VOXELS = IntStream.range(0, 1 << Cube.CORNERS)
            .map(inside -> ofSurface(inside, eulerBetweenVoxels(inside)))
            .toArray();

    private CubeEulerTerms() {}

    /** Without its corners on the cube's edges. */
    static int ofPolygon(int sides) {
        return (4 - sides) * QUARTER;
    }

    /** Of a polygon's corner on the edge that starts at a corner of the cube and runs along an axis. */
    static int ofEdgeIntersection(int start, int axis) {
        return OF_CROSSING[Cube.getEdge(start, start | (1 << axis))];
    }

    /** At a vertex with so many triangles, whose link in the solid has an Euler characteristic. */
    static int ofVertex(int triangles, int linkEuler) {
        return (4 * linkEuler - triangles) * QUARTER;
    }

    /** Of the surface of voxels that connect through faces only, given a bit for each corner that is inside. */
    static int ofVoxels(int inside) {
        return OF_VOXELS[inside];
    }

    /** Of the part of an isosurface around some inside corners: a disk for each loop, but none for a tube's. */
    static int ofIsosurface(int inside, CellTopology surface) {
        long disks = IntStream.range(0, surface.getLoopCount())
                .filter(loop -> (endsOf(surface.getLoop(loop)[0]) & inside) != 0
                        && Arrays.stream(surface.getTunnelLoops()).noneMatch(end -> end == loop))
                .count();
        return ofSurface(inside, (int) disks);
    }

    /** Of a surface that has an Euler characteristic within the cube, and crosses no edge twice. */
    private static int ofSurface(int inside, int euler) {
        int charge = 4 * euler * QUARTER;
        for (int edge = 0; edge < Cube.EDGES; edge++) {
            charge += Integer.bitCount(inside & endsOf(edge)) == 1 ? OF_CROSSING[edge] - QUARTER : 0;
        }
        return charge;
    }

    static int getEulerQuarters(int charge) {
        return Math.floorDiv(charge + QUARTER / 2, QUARTER);
    }

    /** The solid in the cube shrinks to the corners, edges and faces that lie wholly inside. */
    private static int eulerBetweenVoxels(int inside) {
        long edges = IntStream.range(0, Cube.EDGES)
                .filter(edge -> (endsOf(edge) & ~inside) == 0)
                .count();
        long faces = IntStream.range(0, Cube.FACES)
                .filter(face -> (Cube.getFaceCornerMask(face) & ~inside) == 0)
                .count();
        return Integer.bitCount(inside) == Cube.CORNERS ? 0 : (int) (Integer.bitCount(inside) - edges + faces);
    }

    private static int endsOf(int edge) {
        return (1 << Cube.getEdgeStart(edge)) | (1 << Cube.getEdgeEnd(edge));
    }
}
