package org.meshj.mesh.tetrahedron;

import org.meshj.geometry.Cube;

/** Splits of the cubes and squares of an octree that fit those of their neighbours. */
public final class CubeDecomposition {
    private CubeDecomposition() {}

    /** Takes a triangle. */
    public interface TriangleConsumer {
        void add(int a, int b, int c);
    }

    /** Takes a positive tetrahedron. */
    public interface TetrahedronConsumer {
        void add(int a, int b, int c, int d);
    }

    /** Five tetrahedra, whose diagonals join the even corners. The vertices are numbered as in {@link Cube}. */
    public static void splitCube(int[] vertices, boolean firstIsEven, TetrahedronConsumer cells) {
        int even = firstIsEven ? 0 : 1;
        cells.add(vertices[even], vertices[even ^ 3], vertices[even ^ (6 - even)], vertices[even ^ (5 + even)]);
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            int mirrored = Integer.bitCount(corner) % 2;
            if (mirrored != even) {
                cells.add(
                        vertices[corner],
                        vertices[corner ^ (1 + mirrored)],
                        vertices[corner ^ (2 - mirrored)],
                        vertices[corner ^ 4]);
            }
        }
    }

    /**
     * Cuts off the corners between two middles, and fans the rest from a middle or an even corner.
     *
     * @param rim the corners and the middles of the edges in turn, with -1 for a middle that is no vertex
     */
    public static void splitSquare(int[] rim, boolean firstIsEven, TriangleConsumer triangles) {
        int hub = firstIsEven ? 0 : 2;
        for (int i = 1; i < 8; i += 2) {
            hub = rim[i] >= 0 ? i : hub;
        }
        int previous = -1;
        for (int step = 1; step < 8; step++) {
            int i = (hub + step) & 7;
            if (i % 2 == 0 && rim[(i + 7) & 7] >= 0 && rim[i + 1] >= 0) {
                triangles.add(rim[(i + 7) & 7], rim[i], rim[i + 1]);
            } else if (rim[i] >= 0) {
                if (previous >= 0) {
                    triangles.add(rim[hub], previous, rim[i]);
                }
                previous = rim[i];
            }
        }
    }
}
