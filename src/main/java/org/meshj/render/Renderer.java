package org.meshj.render;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Task;

/**
 * One picture of a scene, drawn band by band: the opaque objects, then the slice, then the translucent objects by depth
 * peeling, from the front.
 */
public final class Renderer {
    /** Layers of translucent surface. Behind so many, little of the next would show. */
    private static final int LAYERS = 8;

    private static final int LAYERS_IN_DRAFT = 2;

    private final Scene scene;
    private final Camera camera;
    private final boolean isDraft;

    /** Along a pixel's side. */
    private final int samples;

    /** In samples. */
    private final int width;

    private final int height;
    private final ScreenTriangles opaque;
    private final ScreenTriangles translucent;
    private final @Nullable SliceRenderer slice;

    /** A draft has fewer triangles and layers, and is not antialiased. */
    public Renderer(Scene scene, Camera camera, int pixelsAcross, int pixelsDown, boolean isDraft, Task task) {
        this.scene = scene;
        this.camera = camera;
        this.isDraft = isDraft;
        samples = isDraft ? 1 : 2;
        width = samples * pixelsAcross;
        height = samples * pixelsDown;
        opaque = new ScreenTriangles(
                isDraft ? scene.opaque.createDraft() : scene.opaque, false, camera, width, height, task);
        translucent = new ScreenTriangles(
                isDraft ? scene.translucent.createDraft() : scene.translucent, true, camera, width, height, task);
        slice = scene.slice == null ? null : new SliceRenderer(scene, scene.slice, camera, width, height);
    }

    /**
     * Returns the pixels, as 0xRRGGBB, row by row.
     *
     * @param lineScale multiplies the width of lines
     */
    public int[] render(double lineScale, Task task) {
        int[] pixels = new int[width / samples * (height / samples)];
        task.forEachWith("Rendering", ScreenTriangles.getBandCount(height), () -> {
            BandPainter painter = new BandPainter(samples * lineScale);
            return band -> painter.paintBand(band, pixels);
        });
        return pixels;
    }

    /** The cell at a pixel, or -1. An opaque object goes before the translucent ones around it. */
    public int pickCell(int x, int y) {
        if (x < 0 || y < 0 || samples * x >= width || samples * y >= height) {
            return -1;
        }
        BandPainter painter = new BandPainter(0);
        for (ScreenTriangles screen : Arrays.asList(opaque, translucent)) {
            painter.findNearest(screen, samples * y / ScreenTriangles.BAND_ROWS);
            int triangle = painter.nearest[samples * y % ScreenTriangles.BAND_ROWS * width + samples * x];
            if (triangle >= 0) {
                return screen.faces.cells[triangle];
            }
        }
        return -1;
    }

    /** One thread's buffers, each with an entry for every sample of a band. */
    private final class BandPainter {
        final int[] nearest = new int[ScreenTriangles.BAND_ROWS * width];

        private final float[] depths = new float[nearest.length];
        private final float[] nearLimits = new float[nearest.length];
        private final float[] layerDepths = new float[nearest.length];
        private final int[] colours = new int[nearest.length];

        /** The colour of the layers so far, and the share that they let through. */
        private final int[] veils = new int[nearest.length];

        private final float[] clearness = new float[nearest.length];
        private final double lineWidth;

        BandPainter(double lineWidth) {
            this.lineWidth = lineWidth;
        }

        void findNearest(ScreenTriangles screen, int band) {
            Arrays.fill(depths, Float.NEGATIVE_INFINITY);
            Arrays.fill(nearLimits, Float.POSITIVE_INFINITY);
            if (slice != null) {
                slice.clipBand(band * ScreenTriangles.BAND_ROWS, nearLimits);
            }
            screen.findNearest(band, nearLimits, depths, nearest);
        }

        void paintBand(int band, int[] pixels) {
            int top = band * ScreenTriangles.BAND_ROWS;
            int rows = Math.min(ScreenTriangles.BAND_ROWS, height - top);
            findNearest(opaque, band);
            Shader shader = new Shader(scene, opaque, camera, lineWidth);
            for (int y = 0, at = 0; y < rows; y++) {
                for (int x = 0; x < width; x++, at++) {
                    colours[at] = nearest[at] < 0 ? scene.background : shader.computeColour(nearest[at], x, top + y);
                }
            }
            if (slice != null) {
                slice.paintBand(top, rows, lineWidth, depths, colours);
            }
            if (translucent.faces.getCount() > 0) {
                addLayers(band);
            }
            average(rows, pixels, top / samples * (width / samples));
        }

        private void addLayers(int band) {
            Shader shader = new Shader(scene, translucent, camera, lineWidth);
            Arrays.fill(clearness, 1);
            boolean hasMore = true;
            for (int layer = 0; layer < (isDraft ? LAYERS_IN_DRAFT : LAYERS) && hasMore; layer++) {
                System.arraycopy(depths, 0, layerDepths, 0, depths.length);
                translucent.findNearest(band, nearLimits, layerDepths, nearest);
                hasMore = false;
                for (int at = 0; at < nearest.length; at++) {
                    nearLimits[at] = layerDepths[at] - ScreenTriangles.DEPTH_TOLERANCE;
                    if (nearest[at] >= 0) {
                        hasMore = true;
                        int colour = shader.computeColour(
                                nearest[at], at % width, band * ScreenTriangles.BAND_ROWS + at / width);
                        float covered = clearness[at] * (float) scene.getOpacity(translucent.faces.cells[nearest[at]]);
                        clearness[at] -= covered;
                        veils[at] = Rgb.mix(veils[at], colour, clearness[at] < 1 ? covered / (1 - clearness[at]) : 0);
                    }
                }
            }
            for (int at = 0; at < nearest.length; at++) {
                colours[at] = clearness[at] < 1 ? Rgb.mix(veils[at], colours[at], clearness[at]) : colours[at];
            }
        }

        private void average(int rows, int[] pixels, int firstPixel) {
            if (samples == 1) {
                System.arraycopy(colours, 0, pixels, firstPixel, rows * width);
                return;
            }
            for (int y = 0, pixel = firstPixel; y < rows; y += 2) {
                for (int at = y * width; at < (y + 1) * width; at += 2) {
                    pixels[pixel++] =
                            Rgb.average(colours[at], colours[at + 1], colours[at + width], colours[at + width + 1]);
                }
            }
        }
    }
}
