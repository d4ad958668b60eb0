package org.meshj.extract.adaptive;

import static org.meshj.geometry.Triangles.getCorner;

import org.jspecify.annotations.Nullable;

/**
 * Triangles from an apex to the rim of a cavity. With the apex on the rim, it flips an edge or drops a vertex; with a
 * new one, it splits an edge or moves a vertex.
 */
final class TriangleFan {
    final TriangleCavity cavity;

    /** The apex's place in the ring, if it has no point of its own. */
    private final int place;

    private final double @Nullable [] point;

    TriangleFan(TriangleCavity cavity, int place) {
        this.cavity = cavity;
        this.place = place;
        point = null;
    }

    TriangleFan(TriangleCavity cavity, double[] point) {
        this.cavity = cavity;
        this.point = point;
        place = -1;
    }

    /** Whether the triangles go all around the apex. */
    boolean isClosed() {
        return point != null;
    }

    int size() {
        return cavity.boundary.length - (isClosed() ? 0 : 2);
    }

    int getAddedVertexCount() {
        return (size() - cavity.triangles.length) / 2;
    }

    /** The side of the rim at a triangle. Those at -1 and at the size meet in an apex on the rim. */
    int getSide(int triangle) {
        return (place + 1 + triangle) % cavity.boundary.length;
    }

    int getPatch(int triangle) {
        return cavity.getPatch(getSide(triangle));
    }

    /** The triangles, each with the apex first. A new apex is the mesh's proposed vertex, until another fan is laid. */
    int[] createTriangles() {
        int apex = point == null ? cavity.ring[place] : cavity.mesh.stageVertex(point);
        int[] cells = new int[3 * size()];
        for (int triangle = 0; triangle < size(); triangle++) {
            cells[getCorner(triangle, 0)] = apex;
            cells[getCorner(triangle, 1)] = cavity.ring[getSide(triangle)];
            cells[getCorner(triangle, 2)] = cavity.ring[getSide(triangle + 1)];
        }
        return cells;
    }
}
