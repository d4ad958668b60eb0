package org.meshj.extract.adaptive;

import static org.meshj.geometry.Triangles.getTriangle;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.triangle.EditableMesh;

/** The triangles at a vertex or at an edge, which form a disk. */
final class TriangleCavity {
    final EditableMesh mesh;
    final int[] triangles;

    /** The edges around it, counterclockwise, and the vertices at which they start. */
    final int[] boundary;

    final int[] ring;

    final int patchSet;

    /** The middle of its vertex or edge. */
    final double[] middle = new double[3];

    private TriangleCavity(EditableMesh mesh, int[] triangles, int[] rim, int from, int to) {
        this.mesh = mesh;
        this.triangles = triangles;
        this.boundary = rim;

        ring = new int[rim.length];
        int patches = 0;
        for (int side = 0; side < rim.length; side++) {
            ring[side] = mesh.getCornerVertex(rim[side]);
            patches |= getPatch(side);
        }
        patchSet = patches;
        Arrays.setAll(middle, axis -> (mesh.getPoints()[3 * from + axis] + mesh.getPoints()[3 * to + axis]) / 2);
    }

    static TriangleCavity atVertex(EditableMesh mesh, int corner) {
        IntArrayList rim = new IntArrayList();
        IntArrayList triangles = new IntArrayList();
        int at = corner;
        do {
            rim.add(Triangles.getNextCorner(at));
            triangles.add(getTriangle(at));
            at = mesh.rotateCorner(at);
        } while (at != corner);
        return new TriangleCavity(
                mesh,
                triangles.toIntArray(),
                rim.toIntArray(),
                mesh.getCornerVertex(corner),
                mesh.getCornerVertex(corner));
    }

    /** The vertices opposite the edge have the odd places in the ring. */
    static TriangleCavity atEdge(EditableMesh mesh, int edge) {
        int own = Triangles.getNextCorner(edge);
        int other = Triangles.getNextCorner(mesh.getTwin(edge));
        return new TriangleCavity(
                mesh,
                new int[] {getTriangle(own), getTriangle(other)},
                new int[] {own, Triangles.getNextCorner(own), other, Triangles.getNextCorner(other)},
                mesh.getCornerVertex(edge),
                mesh.getNextVertex(edge));
    }

    int getPatch(int side) {
        return mesh.getTag(getTriangle(boundary[side]));
    }

    /** The triangle outside a side of the rim. */
    int getOuterTriangle(int side) {
        return getTriangle(mesh.getTwin(boundary[side]));
    }

    /** Whether a crease leaves the cavity at a place in the ring. */
    boolean hasCreaseAt(int place) {
        return getPatch(place) != getPatch((place + boundary.length - 1) % boundary.length);
    }

    /** The places in the ring at which creases leave. */
    int[] findCreases() {
        IntArrayList places = new IntArrayList(0);
        for (int place = 0; place < boundary.length; place++) {
            if (hasCreaseAt(place)) {
                places.add(place);
            }
        }
        return places.toIntArray();
    }

    int[] findOuterTriangles() {
        return IntStream.range(0, boundary.length).map(this::getOuterTriangle).toArray();
    }
}
