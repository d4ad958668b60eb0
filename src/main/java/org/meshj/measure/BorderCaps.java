package org.meshj.measure;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.label.SelectionMask;
import org.meshj.mesh.Mesh;

/** Recognises the triangles that close objects at the border of their image. */
public final class BorderCaps {
    /** In voxels; allows for the rounding of calibrated coordinates. */
    private static final double TOLERANCE = 1e-6;

    private BorderCaps() {}

    /** The caps among a surface's triangles. */
    public static BitSet of(Mesh surface, Grid grid) {
        BitSet caps = new BitSet();
        for (int cell = 0; cell < surface.cellCount(); cell++) {
            if (isCap(surface.points(), surface.cells(), 3 * cell, grid)) {
                caps.set(cell);
            }
        }
        return caps;
    }

    /** Also those on the rim of an outline, if the grid was cropped to one. */
    public static BitSet of(Mesh surface, Grid grid, @Nullable SelectionMask outline) {
        BitSet caps = of(surface, grid);
        for (int cell = 0; outline != null && cell < surface.cellCount(); cell++) {
            if (outline.isOnBorder(
                    grid.getIndex(0, centre(surface, cell, 0)), grid.getIndex(1, centre(surface, cell, 1)))) {
                caps.set(cell);
            }
        }
        return caps;
    }

    private static double centre(Mesh surface, int cell, int axis) {
        return IntStream.range(0, 3)
                        .mapToDouble(corner -> surface.coordinate(surface.vertex(cell, corner), axis))
                        .sum()
                / 3;
    }

    /** Whether three vertices in a row are parallel to a side of the image, and on or beyond its outermost centres. */
    public static boolean isCap(double[] points, int[] vertices, int start, Grid grid) {
        return findImageSide(points, vertices, start, grid) >= 0;
    }

    /** That side, numbered as a face of a cube; or -1. */
    public static int findImageSide(double[] points, int[] vertices, int start, Grid grid) {
        for (int axis = 0; axis < 3; axis++) {
            double tolerance = TOLERANCE * grid.getSpacing(axis);
            double first = points[3 * vertices[start] + axis];
            if ((first <= grid.getPosition(axis, TOLERANCE)
                            || first >= grid.getPosition(axis, grid.getSize(axis) - 1 - TOLERANCE))
                    && Math.abs(points[3 * vertices[start + 1] + axis] - first) <= tolerance
                    && Math.abs(points[3 * vertices[start + 2] + axis] - first) <= tolerance) {
                return 2 * axis + (first <= grid.getPosition(axis, TOLERANCE) ? 0 : 1);
            }
        }
        return -1;
    }
}
