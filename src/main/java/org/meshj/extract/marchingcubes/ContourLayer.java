package org.meshj.extract.marchingcubes;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Cube;

/** The surface between a slice and the next, before it has its place in the mesh. */
final class ContourLayer {
    static final int PATTERNS = 1 << Cube.CORNERS;

    /** The active cells, each as the place of its low corner in the slice. */
    final int[] cells;

    /** For each cell, its place in {@link #triangles}. */
    final int[] kinds;

    /**
     * Three vertex names of {@link CubeTriangulation} a triangle: for each sign pattern, and then for each special
     * cell.
     */
    int[][] triangles = new int[PATTERNS][];

    /** The cells that have inner vertices, as places in {@link #cells}, once for each such vertex. */
    final IntArrayList innerCells = new IntArrayList();

    /** The inner vertices in voxel coordinates. */
    final DoubleArrayList innerPoints = new DoubleArrayList();

    int triangleCount;
    int firstTriangle;
    int firstInnerVertex;

    private int kindCount = PATTERNS;

    ContourLayer(int cellCount) {
        cells = new int[cellCount];
        kinds = new int[cellCount];
    }

    /** Makes a cell a kind of its own. */
    void setTriangles(int cell, int[] names) {
        if (kindCount == triangles.length) {
            triangles = Arrays.copyOf(triangles, 2 * kindCount);
        }
        triangles[kindCount] = names;
        kinds[cell] = kindCount++;
        triangleCount += names.length / 3;
    }
}
