package org.meshj.render;

import java.util.BitSet;

/** Draws the stack's slice, and on it the lines in which the objects' surfaces cross it. */
final class SliceRenderer {
    /** In pixels, to each side. */
    private static final double OUTLINE_WIDTH = 1.1;

    /** Between the line of sight and the normal of a plane that shows as more than a line. */
    private static final double LEAST_COSINE = 1e-5;

    private final Scene scene;
    private final SliceTexture image;
    private final int width;

    /** Where the image's origin is on the screen, and what one texel along each side adds to that. */
    private final double[] origin = new double[3];

    private final double[][] sides = new double[2][3];

    /** Of the two sides on the screen; 0 if the plane is seen from its edge. */
    private final double determinant;

    private final float[] outlineEnds;

    SliceRenderer(Scene scene, SliceTexture image, Camera camera, int width, int height) {
        this.scene = scene;
        this.image = image;
        this.width = width;
        float[] projected = new float[3];
        camera.project(image.origin, 0, width, height, projected);
        for (int screen = 0; screen < 3; screen++) {
            origin[screen] = projected[screen];
            double scale = (screen == 1 ? -1 : 1) * camera.getPixelsPerUnit(width, height);
            for (int side = 0; side < 2; side++) {
                sides[side][screen] = scale * image.steps[side] * camera.axes[screen][(image.axis + 1 + side) % 3];
            }
        }
        boolean isSeen = Math.abs(camera.axes[2][image.axis]) > LEAST_COSINE;
        determinant = isSeen ? sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0] : 0;
        outlineEnds = new float[scene.outlines.ends.length];
        for (int at = 0; at < outlineEnds.length; at += 3) {
            camera.project(scene.outlines.ends, at, width, height, outlineEnds);
        }
    }

    /** If there is a cut, it takes away all that is in front of the plane, in the band that starts at some row. */
    void clipBand(int top, float[] nearLimits) {
        for (int at = 0; at < nearLimits.length && scene.cutAxis != Scene.NO_CUT && determinant != 0; at++) {
            int row = top + at / width;
            nearLimits[at] = depthAt(along(0, at % width, row), along(1, at % width, row));
        }
    }

    /** Over those samples of a band that it is in front of. */
    void paintBand(int top, int rows, double samplesInPixel, float[] depths, int[] colours) {
        BitSet painted = new BitSet();
        for (int y = 0, at = 0; y < rows && determinant != 0; y++) {
            for (int x = 0; x < width; x++, at++) {
                double u = along(0, x, top + y);
                double v = along(1, x, top + y);
                float depth = depthAt(u, v) + ScreenTriangles.DEPTH_TOLERANCE;
                int texel = image.getTexel(u, v);
                if (texel != SliceTexture.EMPTY && depth > depths[at]) {
                    depths[at] = depth;
                    colours[at] = texel;
                    painted.set(at);
                }
            }
        }
        for (int line = 0; line < outlineEnds.length / 6; line++) {
            stroke(line, top, rows, OUTLINE_WIDTH * samplesInPixel, painted, colours);
        }
    }

    /** How many texels along one side the plane's point at a sample lies. */
    private double along(int side, int x, int y) {
        double[] other = sides[1 - side];
        return ((x - origin[0]) * other[1] - (y - origin[1]) * other[0]) / (side == 0 ? determinant : -determinant);
    }

    private float depthAt(double u, double v) {
        return (float) (origin[2] + u * sides[0][2] + v * sides[1][2]);
    }

    private void stroke(int line, int top, int rows, double reach, BitSet painted, int[] colours) {
        double x = outlineEnds[6 * line];
        double y = outlineEnds[6 * line + 1] - top;
        double dx = outlineEnds[6 * line + 3] - x;
        double dy = outlineEnds[6 * line + 4] - top - y;
        int lastRow = (int) Math.min(rows - 1, Math.floor(Math.max(y, y + dy) + reach));
        int lastColumn = (int) Math.min(width - 1, Math.floor(Math.max(x, x + dx) + reach));
        for (int row = (int) Math.max(0, Math.min(y, y + dy) - reach); row <= lastRow; row++) {
            for (int column = (int) Math.max(0, Math.min(x, x + dx) - reach); column <= lastColumn; column++) {
                double along = ((column - x) * dx + (row - y) * dy) / (dx * dx + dy * dy);
                double share = along > 0 ? Math.min(1, along) : 0;
                double offX = column - x - share * dx;
                double offY = row - y - share * dy;
                if (offX * offX + offY * offY <= reach * reach && painted.get(row * width + column)) {
                    colours[row * width + column] =
                            scene.getColour(scene.outlines.cells[line], scene.outlines.vertices[line]);
                }
            }
        }
    }
}
