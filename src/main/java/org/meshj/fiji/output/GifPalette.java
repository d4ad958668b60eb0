package org.meshj.fiji.output;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Reduces a picture to a GIF's 256 colours. Java's writer and ImageJ would both tint the backdrop, and leave bands in
 * the shading.
 */
final class GifPalette {
    private static final int SIZE = 256;

    /** Colours are counted in bins, with so many bits of each channel. */
    private static final int BITS = 6;

    /** Bayer's order. Unlike diffused errors, the pattern stands still from frame to frame. */
    private static final int[] DITHER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

    private final int[] counts = new int[1 << (3 * BITS)];
    private final int[] colours = new int[SIZE];

    /** Some bins, with the mean of their pixels and the squared deviations from it, by channel. */
    private final class ColourBox {
        final int[] bins;
        final double[] mean = new double[3];
        final double[] spread = new double[3];

        ColourBox(int[] bins) {
            this.bins = bins;
            double pixels = Arrays.stream(bins).map(bin -> counts[bin]).sum();
            Arrays.setAll(mean, channel -> Arrays.stream(bins)
                    .mapToDouble(bin -> counts[bin] / pixels * levelOf(bin, channel))
                    .sum());
            Arrays.setAll(spread, channel -> Arrays.stream(bins)
                    .mapToDouble(bin -> counts[bin] * square(levelOf(bin, channel) - mean[channel]))
                    .sum());
        }

        double getSquaredError() {
            return bins.length > 1 ? spread[0] + spread[1] + spread[2] : 0;
        }

        /** At the mean of the channel that varies most. */
        ColourBox splitAtMean(boolean isLower) {
            int widest = IntStream.range(0, 3).reduce(0, (a, b) -> spread[b] > spread[a] ? b : a);
            return new ColourBox(Arrays.stream(bins)
                    .filter(bin -> isLower == (levelOf(bin, widest) < mean[widest]))
                    .toArray());
        }
    }

    /** The backdrop is the first colour. The others come from splitting the box with the greatest error. */
    private GifPalette(int[] pixels, int backdrop) {
        Arrays.stream(pixels).filter(rgb -> rgb != backdrop).forEach(rgb -> counts[binOf(rgb, 0)]++);
        PriorityQueue<ColourBox> boxes = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.getSquaredError()));
        boxes.add(new ColourBox(
                IntStream.range(0, counts.length).filter(bin -> counts[bin] > 0).toArray()));
        while (boxes.size() < SIZE - 1 && boxes.element().getSquaredError() > 0) {
            ColourBox worst = boxes.remove();
            boxes.add(worst.splitAtMean(true));
            boxes.add(worst.splitAtMean(false));
        }
        Arrays.fill(colours, backdrop);
        for (int index = 1; !boxes.isEmpty(); index++) {
            double[] mean = boxes.remove().mean;
            colours[index] = ((int) mean[2] << 16) | ((int) mean[1] << 8) | (int) mean[0];
        }
    }

    /** The picture is of 0xRRGGBB. */
    static BufferedImage quantize(BufferedImage picture, int backdrop) {
        int width = picture.getWidth();
        int[] pixels = (int[]) picture.getRaster().getDataElements(0, 0, width, picture.getHeight(), null);
        Arrays.setAll(pixels, at -> pixels[at] & 0xffffff);
        GifPalette palette = new GifPalette(pixels, backdrop);
        int[] indexOfBin = new int[palette.counts.length];
        Arrays.fill(indexOfBin, -1);
        byte[] indices = new byte[pixels.length];
        for (int at = 0; at < pixels.length; at++) {
            if (pixels[at] != backdrop) {
                int bin = binOf(pixels[at], DITHER[at / width % 4 * 4 + at % width % 4] / 2 - 4);
                indexOfBin[bin] = indexOfBin[bin] < 0 ? palette.nearestTo(bin) : indexOfBin[bin];
                indices[at] = (byte) indexOfBin[bin];
            }
        }
        BufferedImage reduced = new BufferedImage(
                width,
                picture.getHeight(),
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(Byte.SIZE, SIZE, palette.colours, 0, false, -1, DataBuffer.TYPE_BYTE));
        reduced.getRaster().setDataElements(0, 0, width, picture.getHeight(), indices);
        return reduced;
    }

    private int nearestTo(int bin) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < SIZE; index++) {
            double distance = 0;
            for (int channel = 0; channel < 3; channel++) {
                distance += square(((colours[index] >> (8 * channel)) & 0xff) - levelOf(bin, channel));
            }
            if (distance < least) {
                least = distance;
                nearest = index;
            }
        }
        return nearest;
    }

    /** Of a colour that is made lighter by some levels. */
    private static int binOf(int rgb, int lift) {
        int bin = 0;
        for (int channel = 0; channel < 3; channel++) {
            int level = Math.max(0, Math.min(0xff, ((rgb >> (8 * channel)) & 0xff) + lift));
            bin |= (level >> (8 - BITS)) << (BITS * channel);
        }
        return bin;
    }

    /** In the middle of a bin. Channel 0 is blue. */
    private static double levelOf(int bin, int channel) {
        return (((bin >> (BITS * channel)) & ((1 << BITS) - 1)) + 0.5) * (1 << (8 - BITS));
    }

    private static double square(double value) {
        return value * value;
    }
}
