package org.meshj.samples;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

/** Makes the stacks of {@code test-images/} from seeds. Its argument is the folder to write to. */
public final class SampleGenerator {
    static final int NUCLEI = 12;
    static final int CELLS = 24;
    static final int EMBRYO_NUCLEI = 40;

    private static final Grid GRID_OF_CELLS = new Grid(84, 84, 32).withSpacing(0.5, 0.5, 1);
    private static final double CELL_RADIUS = 8;

    private SampleGenerator() {}

    public static void main(String[] arguments) {
        for (Map.Entry<String, ImagePlus> sample : all().entrySet()) {
            Path file = Path.of(arguments[0], sample.getKey());
            ImagePlus image = sample.getValue();
            new FileSaver(image) {
                /** ImageJ omits a spacing of 1, and a file without that key has no step along z. */
                @Override
                public String getDescriptionString() {
                    String description = super.getDescriptionString();
                    return description.contains("spacing=")
                            ? description
                            : description.replace("loop=", "spacing=1.0\nloop=");
                }
            }.saveAsTiffStack(file.toString());
        }
    }

    static Map<String, ImagePlus> all() {
        return Map.of(
                "nuclei.tif",
                nuclei(),
                "cells.tif",
                cells(),
                "membranes.tif",
                membranes(),
                "dividing.tif",
                dividing(),
                "embryo.tif",
                createEmbryo());
    }

    /** Tilted ellipsoids of unequal brightness, one of them cut by the border. */
    private static ImagePlus nuclei() {
        Random random = new Random(1);
        Grid grid = new Grid(96, 96, 22).withSpacing(0.5, 0.5, 1.25);
        List<double[]> centres = new ArrayList<>(List.of(new double[] {1.5, 24, 13}));
        scatter(
                centres, NUCLEI, 12.5, () -> new double[] {
                    6 + 36 * random.nextDouble(), 6 + 36 * random.nextDouble(), 6 + 14 * random.nextDouble()
                });
        double[] turns = random.doubles(NUCLEI, 0, Math.PI).toArray();
        ImageStack stack = new ImageStack(grid.nx(), grid.ny());
        addPhotons(stack, grid, random, 3, (x, y, z) -> {
            int i = nearest(centres, x, y, z);
            double[] d = Surfaces.minus(new double[] {x, y, z}, centres.get(i));
            double along = d[0] * StrictMath.cos(turns[i]) + d[1] * StrictMath.sin(turns[i]);
            double across = d[1] * StrictMath.cos(turns[i]) - d[0] * StrictMath.sin(turns[i]);
            return Surfaces.norm(new double[] {along / 5.2, across / 3.9, (d[2] - 0.2 * along) / 3.8}) < 1
                    ? 34 + 3 * turns[i]
                    : 6;
        });
        stack = convert(stack, plane -> plane.convertToByteProcessor(false));
        return calibrated(stack, grid);
    }

    private static ImagePlus createEmbryo() {
        Grid grid = SimulatedEmbryo.GRID;
        ImageStack stack = new ImageStack(grid.nx(), grid.ny());
        Arrays.stream(new SimulatedEmbryo(EMBRYO_NUCLEI, 1).raw.load(Stacks.task()))
                .forEach(plane -> stack.addSlice(null, plane));
        ImagePlus image = calibrated(convert(stack, plane -> plane.convertToShortProcessor(false)), grid);
        image.setDisplayRange(90, 350);
        return image;
    }

    /** A lump of cells: each voxel within a few microns of a seed belongs to the nearest. */
    private static ImagePlus cells() {
        Grid grid = GRID_OF_CELLS;
        List<double[]> seeds = seedsOfCells();
        Volume labels = Stacks.of(grid, (x, y, z) -> {
            int i = nearest(seeds, x, y, z);
            return Surfaces.norm(Surfaces.minus(new double[] {x, y, z}, seeds.get(i))) < CELL_RADIUS ? i + 1 : 0;
        });
        ImageStack stack = new ImageStack(grid.nx(), grid.ny());
        Arrays.stream(labels.load(Stacks.task())).forEach(plane -> stack.addSlice(null, plane));
        ImagePlus image = calibrated(convert(stack, plane -> plane.convertToShortProcessor(false)), grid);
        image.setDisplayRange(0, CELLS);
        return image;
    }

    private static List<double[]> seedsOfCells() {
        Random random = new Random(2);
        List<double[]> seeds = new ArrayList<>();
        scatter(
                seeds, CELLS, 7, () -> new double[] {
                    9 + 24 * random.nextDouble(), 9 + 24 * random.nextDouble(), 9 + 13 * random.nextDouble()
                });
        return seeds;
    }

    /** A blurred marker on the membranes of those cells. Every sixth cell has four times as much of it. */
    private static ImagePlus membranes() {
        List<double[]> seeds = seedsOfCells();
        ImageStack stack = new ImageStack(GRID_OF_CELLS.nx(), GRID_OF_CELLS.ny());
        addCounts(stack, GRID_OF_CELLS, new Random(4), 2, (x, y, z) -> {
            double[] distances = seeds.stream()
                    .mapToDouble(seed -> Points.computeDistance(new double[] {x, y, z}, seed))
                    .toArray();
            int own = nearest(seeds, x, y, z);
            double depth = CELL_RADIUS - distances[own];
            double photons = 2;
            for (int other = 0; other < CELLS; other++) {
                if (other != own) {
                    double toWall = (distances[other] * distances[other] - distances[own] * distances[own])
                            / (2 * Points.computeDistance(seeds.get(own), seeds.get(other)));
                    depth = Math.min(depth, toWall);
                    photons += marker(other, Math.max(toWall, distances[other] - CELL_RADIUS));
                }
            }
            return photons + marker(own, depth);
        });
        return calibrated(convert(stack, plane -> plane.convertToByteProcessor(false)), GRID_OF_CELLS);
    }

    private static double marker(int cell, double fromMembrane) {
        return Math.abs(fromMembrane) > 3
                ? 0
                : (cell % 6 == 1 ? 40 : 10) * StrictMath.exp(-fromMembrane * fromMembrane);
    }

    /** Cytoplasm and nucleus as two channels, before and during division. */
    private static ImagePlus dividing() {
        Random random = new Random(3);
        Grid grid = new Grid(56, 40, 14).withSpacing(0.5, 0.5, 1.5);
        ImageStack byChannel = new ImageStack(grid.nx(), grid.ny());
        for (double apart : new double[] {0, 5.5}) {
            for (double radius : new double[] {7.5 - apart / 5, 4 - apart / 6}) {
                addPhotons(
                        byChannel,
                        grid,
                        random,
                        20,
                        (x, y, z) -> Stacks.ball(radius).at(Math.abs(x - 14) - apart, y - 10, z - 10) > 0 ? 60 : 8);
            }
        }
        ImageStack stack = new ImageStack(grid.nx(), grid.ny());
        for (int i = 0; i < byChannel.size(); i++) {
            stack.addSlice(byChannel
                    .getProcessor(1 + i / 28 * 28 + i % 2 * 14 + i % 28 / 2)
                    .convertToShortProcessor(false));
        }
        ImagePlus image = calibrated(stack, grid);
        image.setDimensions(2, grid.nz(), 2);
        image.setOpenAsHyperStack(true);
        image.setDisplayRange(0, 1600);
        return image;
    }

    /** Blurs the expected photon counts, more along z, and draws Poisson counts from them. */
    private static void addPhotons(ImageStack stack, Grid grid, Random random, int gain, Stacks.Field photons) {
        Stacks.Field blurred = (x, y, z) -> IntStream.range(0, 48)
                        .mapToDouble(ray -> photons.at(
                                x + 0.35 * random.nextGaussian(),
                                y + 0.35 * random.nextGaussian(),
                                z + 0.8 * random.nextGaussian()))
                        .sum()
                / 48;
        addCounts(stack, grid, random, gain, blurred);
    }

    private static void addCounts(ImageStack stack, Grid grid, Random random, int gain, Stacks.Field photons) {
        Volume counts = Stacks.of(grid, (x, y, z) -> gain * SimulatedEmbryo.drawPoisson(photons.at(x, y, z), random));
        Arrays.stream(counts.load(Stacks.task()))
                .forEach(plane -> stack.addSlice(new FloatProcessor(grid.nx(), grid.ny(), plane)));
    }

    private static void scatter(List<double[]> points, int count, double spacing, Supplier<double[]> candidates) {
        while (points.size() < count) {
            double[] candidate = candidates.get();
            if (points.stream().allMatch(point -> Surfaces.norm(Surfaces.minus(point, candidate)) > spacing)) {
                points.add(candidate);
            }
        }
    }

    private static int nearest(List<double[]> points, double x, double y, double z) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.size(); i++) {
            double[] offset = Surfaces.minus(points.get(i), new double[] {x, y, z});
            if (Surfaces.dot(offset, offset) < least) {
                least = Surfaces.dot(offset, offset);
                nearest = i;
            }
        }
        return nearest;
    }

    private static ImageStack convert(ImageStack stack, Function<ImageProcessor, ImageProcessor> conversion) {
        ImageStack converted = new ImageStack(stack.getWidth(), stack.getHeight());
        IntStream.rangeClosed(1, stack.size())
                .forEach(n -> converted.addSlice(conversion.apply(stack.getProcessor(n))));
        return converted;
    }

    private static ImagePlus calibrated(ImageStack stack, Grid grid) {
        ImagePlus image = new ImagePlus("sample", stack);
        image.getCalibration().setUnit("micron");
        image.getCalibration().pixelWidth = grid.getSpacing(0);
        image.getCalibration().pixelHeight = grid.getSpacing(1);
        image.getCalibration().pixelDepth = grid.getSpacing(2);
        return image;
    }
}
