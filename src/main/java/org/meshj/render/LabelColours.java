package org.meshj.render;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.measure.Contacts;
import org.meshj.measure.Table;

/** A colour for each label, as 0xRRGGBB: the image's own, or else one that differs from its neighbours'. */
public final class LabelColours {
    /** Hues that step by the golden angle stay far from all earlier ones. */
    private static final double GOLDEN_TURN = (3 - Math.sqrt(5)) / 2;

    /** The sum of the differences in red, green and blue at which two colours are plainly different. */
    private static final int MIN_COLOUR_DISTANCE = 90;

    private static final int MAX_CANDIDATE_COUNT = 200;

    private LabelColours() {}

    public static IntUnaryOperator assignColours(
            Table objects, @Nullable Contacts contacts, @Nullable IntUnaryOperator lookupTable) {
        Int2IntOpenHashMap colours = new Int2IntOpenHashMap();
        for (int row = 0; row < objects.rows(); row++) {
            int label = (int) objects.number("label", row);
            int[] neighbours = contacts == null ? new int[0] : contacts.getNeighbours(label);
            int[] neighbourColours = Arrays.stream(neighbours)
                    .filter(colours::containsKey)
                    .map(colours)
                    .toArray();
            colours.put(
                    label,
                    lookupTable == null ? findDistinctColour(neighbourColours, row) : lookupTable.applyAsInt(label));
        }
        return colours;
    }

    private static int findDistinctColour(int[] neighbourColours, int firstIndex) {
        int best = 0;
        int bestDistance = -1;
        for (int index = firstIndex;
                index < firstIndex + MAX_CANDIDATE_COUNT && bestDistance < MIN_COLOUR_DISTANCE;
                index++) {
            int colour = getPaletteColour(index);
            int distance = Arrays.stream(neighbourColours)
                    .map(other -> computeDistance(colour, other))
                    .min()
                    .orElse(MIN_COLOUR_DISTANCE);
            if (distance > bestDistance) {
                best = colour;
                bestDistance = distance;
            }
        }
        return best;
    }

    private static int computeDistance(int a, int b) {
        return IntStream.of(0, 8, 16)
                .map(shift -> Math.abs(((a >> shift) & 0xff) - ((b >> shift) & 0xff)))
                .sum();
    }

    private static int getPaletteColour(int index) {
        double hue = 2 * Math.PI * GOLDEN_TURN * index;
        double lightness = 180 - 30 * (index % 3);
        int rgb = 0;
        for (int channel = 0; channel < 3; channel++) {
            rgb = (rgb << 8) | (int) (lightness + 72 * StrictMath.cos(hue - 2 * Math.PI * channel / 3));
        }
        return rgb;
    }
}
