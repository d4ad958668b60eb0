package org.meshj.render;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.task.Task;

/** Triangles on the screen, sorted into bands of rows that can be drawn apart. */
final class ScreenTriangles {
    /** A multiple of the samples along a pixel's side. */
    static final int BAND_ROWS = 32;

    /** In pixels: surfaces within this depth count as one. On a shared wall, the side that faces the viewer wins. */
    static final float DEPTH_TOLERANCE = 0.05f;

    private static final int TRIANGLES_IN_BATCH = 1 << 14;

    /** Of a corner's weight, so that rounding leaves no gap between two triangles. */
    private static final double OVERLAP = 1e-7;

    final RenderTriangles faces;

    /** The column, row and nearness of each point. */
    final float[] projected;

    private final int width;
    private final int height;

    /** By batch and band, the triangles whose box holds a sample. */
    private final IntArrayList[][] sorted;

    /** Of translucent objects only the fronts are drawn, or every wall would count twice. */
    ScreenTriangles(RenderTriangles faces, boolean onlyFronts, Camera camera, int width, int height, Task task) {
        this.faces = faces;
        this.width = width;
        this.height = height;
        projected = new float[faces.points.length];
        task.forEachRange("Rendering", projected.length / 3, (start, end) -> {
            for (int point = start; point < end; point++) {
                camera.project(faces.points, 3 * point, width, height, projected);
            }
        });
        sorted = new IntArrayList[(faces.getCount() + TRIANGLES_IN_BATCH - 1) / TRIANGLES_IN_BATCH]
                [getBandCount(height)];
        task.forEach("Rendering", sorted.length, batch -> sort(batch, onlyFronts));
    }

    static int getBandCount(int height) {
        return (height + BAND_ROWS - 1) / BAND_ROWS;
    }

    /**
     * Finds for each sample of a band the nearest triangle between two depths, or -1.
     *
     * @param depths the far limits, which become the depths of the triangles that are found
     */
    void findNearest(int band, float[] nearLimits, float[] depths, int[] nearest) {
        Arrays.fill(nearest, -1);
        for (IntArrayList[] batch : sorted) {
            for (int i = 0; batch[band] != null && i < batch[band].size(); i++) {
                fill(batch[band].getInt(i), band * BAND_ROWS, nearLimits, depths, nearest);
            }
        }
    }

    /** Twice the signed area of an edge and a sample. The edge's ends are places in {@link #projected}. */
    double evaluateEdgeFunction(int from, int to, double x, double y) {
        return ((double) projected[to] - projected[from]) * (y - projected[from + 1])
                - ((double) projected[to + 1] - projected[from + 1]) * (x - projected[from]);
    }

    private void sort(int batch, boolean onlyFronts) {
        int end = Math.min(faces.getCount(), (batch + 1) * TRIANGLES_IN_BATCH);
        for (int triangle = batch * TRIANGLES_IN_BATCH; triangle < end; triangle++) {
            int a = 3 * faces.corners[3 * triangle];
            int b = 3 * faces.corners[3 * triangle + 1];
            int c = 3 * faces.corners[3 * triangle + 2];
            int firstRow = first(a + 1, b + 1, c + 1);
            int endRow = Math.min(height, end(a + 1, b + 1, c + 1));
            if (firstRow >= endRow
                    || first(a, b, c) >= Math.min(width, end(a, b, c))
                    || (onlyFronts && evaluateEdgeFunction(a, b, projected[c], projected[c + 1]) > 0)) {
                continue;
            }
            for (int band = firstRow / BAND_ROWS; band * BAND_ROWS < endRow; band++) {
                if (sorted[batch][band] == null) {
                    sorted[batch][band] = new IntArrayList();
                }
                sorted[batch][band].add(triangle);
            }
        }
    }

    private void fill(int triangle, int top, float[] nearLimits, float[] depths, int[] nearest) {
        int a = 3 * faces.corners[3 * triangle];
        int b = 3 * faces.corners[3 * triangle + 1];
        int c = 3 * faces.corners[3 * triangle + 2];
        int firstColumn = first(a, b, c);
        int endColumn = Math.min(width, end(a, b, c));
        int endRow = Math.min(Math.min(height, top + BAND_ROWS), end(a + 1, b + 1, c + 1));
        double area = evaluateEdgeFunction(a, b, projected[c], projected[c + 1]);
        double inverse = 1 / area;
        double stepOfA = ((double) projected[b + 1] - projected[c + 1]) * inverse;
        double stepOfB = ((double) projected[c + 1] - projected[a + 1]) * inverse;
        double depthAtC = projected[c + 2] - (area > 0 ? DEPTH_TOLERANCE : 0);
        double riseToA = (double) projected[a + 2] - projected[c + 2];
        double riseToB = (double) projected[b + 2] - projected[c + 2];
        for (int y = Math.max(top, first(a + 1, b + 1, c + 1)); y < endRow; y++) {
            double atA = evaluateEdgeFunction(b, c, firstColumn, y) * inverse;
            double atB = evaluateEdgeFunction(c, a, firstColumn, y) * inverse;
            int row = (y - top) * width;
            for (int at = row + firstColumn; at < row + endColumn; at++, atA += stepOfA, atB += stepOfB) {
                float depth = (float) (depthAtC + atA * riseToA + atB * riseToB);
                // Most samples are hidden, so the depth is tested first.
                if (depth > depths[at]
                        && atA >= -OVERLAP
                        && atB >= -OVERLAP
                        && atA + atB <= 1 + OVERLAP
                        && depth < nearLimits[at]) {
                    depths[at] = depth;
                    nearest[at] = triangle;
                }
            }
        }
    }

    private int first(int a, int b, int c) {
        return after(Math.min(projected[a], Math.min(projected[b], projected[c])));
    }

    private int end(int a, int b, int c) {
        return after(Math.max(projected[a], Math.max(projected[b], projected[c])));
    }

    /** The first sample beyond a coordinate, for those that are not far off the picture. */
    private static int after(float coordinate) {
        return coordinate < 0 ? 0 : (int) Math.min(1e9f, coordinate) + 1;
    }
}
