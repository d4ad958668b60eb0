package org.meshj.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.segment.FloatStack;
import org.meshj.testing.Stacks;

/**
 * A confocal stack of an embryo with its true labels. The nuclei are crowded, textured and of unequal brightness, and
 * every eighth is a mitotic plate. The stack has out-of-focus light, attenuation with depth, shot noise, a hot pixel,
 * and zeros outside a drawn selection.
 */
public final class SimulatedEmbryo {
    public static final Grid GRID = new Grid(112, 96, 24).withSpacing(0.5, 0.5, 1.5);

    private static final double[] CENTRE = {28, 24, 17};
    private static final double[] SEMI_AXES = {21, 17, 10};
    private static final double RADIUS = 3.6;

    public final Volume labels;
    public final Volume raw;

    private final List<Nucleus> nuclei = new ArrayList<>();

    /** A spheroid; {@code flattening} scales its axis along {@code normal}. */
    private record Nucleus(double[] centre, double[] normal, double radius, double flattening, double brightness) {
        double computeRadius(double x, double y, double z) {
            double[] offset = {x - centre[0], y - centre[1], z - centre[2]};
            Points.addScaled(offset, (1 / flattening - 1) * Points.dot(offset, normal), normal);
            return Points.length(offset) / radius;
        }
    }

    /** At most about 50 nuclei fit. */
    public SimulatedEmbryo(int nucleusCount, long seed) {
        Random random = new Random(seed);
        while (nuclei.size() < nucleusCount) {
            tryToAddNucleus(random);
        }
        labels = Stacks.of(GRID, this::findLabel);
        FloatStack texture = blur(Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 0), 1, seed), 0.6, 0.6);
        Volume emission = Stacks.of(GRID, (x, y, z) -> {
            int label = findLabel(x, y, z);
            return label == 0 ? 0 : nuclei.get(label - 1).brightness * StrictMath.exp(1.2 * sample(texture, x, y, z));
        });
        FloatStack inFocus = blur(emission, 0.35, 1);
        FloatStack outOfFocus = blur(emission, 2, 6);
        raw = Stacks.of(GRID, (x, y, z) -> {
            double photons =
                    4 + (sample(inFocus, x, y, z) + 0.5 * sample(outOfFocus, x, y, z)) * StrictMath.exp(-z / 40);
            boolean isSelected = Math.hypot((x - CENTRE[0]) / 27, (y - CENTRE[1]) / 23) < 1;
            boolean isHot = x == 10 && y == 24;
            return isHot ? 4095 : isSelected ? 100 + 4 * drawPoisson(photons, random) : 0;
        });
    }

    public static int drawPoisson(double mean, Random random) {
        int count = -1;
        for (double remaining = mean; remaining >= 0; remaining += StrictMath.log(random.nextDouble())) {
            count++;
        }
        return count;
    }

    private void tryToAddNucleus(Random random) {
        double[] unit = random.doubles(3, -1, 1).toArray();
        double[] centre = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] = CENTRE[axis] + SEMI_AXES[axis] * unit[axis];
        }
        if (Points.length(unit) < 1
                && nuclei.stream().allMatch(other -> Points.computeDistance(other.centre, centre) > 2 * RADIUS)) {
            double angle = random.nextDouble(Math.PI);
            double[] normal = {StrictMath.cos(angle), StrictMath.sin(angle), 0};
            boolean isPlate = nuclei.size() % 8 == 7;
            double brightness = (isPlate ? 2 : 1) * random.nextDouble(15, 45);
            nuclei.add(new Nucleus(
                    centre, normal, RADIUS * random.nextDouble(0.85, 1.05), isPlate ? 0.35 : 0.9, brightness));
        }
    }

    private int findLabel(double x, double y, double z) {
        for (int index = 0; index < nuclei.size(); index++) {
            Nucleus nucleus = nuclei.get(index);
            if (Math.abs(x - nucleus.centre[0]) < nucleus.radius && nucleus.computeRadius(x, y, z) < 1) {
                return index + 1;
            }
        }
        return 0;
    }

    private static FloatStack blur(Volume volume, double lateralSigma, double axialSigma) {
        return new FloatStack(GRID, volume.load(Stacks.task()))
                .blur(axis -> axis < 2 ? lateralSigma : axialSigma, Stacks.task());
    }

    private static double sample(FloatStack stack, double x, double y, double z) {
        return stack.interpolate(x + GRID.getSpacing(0) / 2, y + GRID.getSpacing(1) / 2, z + GRID.getSpacing(2) / 2);
    }
}
