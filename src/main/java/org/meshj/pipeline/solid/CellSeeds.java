package org.meshj.pipeline.solid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelRuns;
import org.meshj.image.statistics.LabelDetector;
import org.meshj.segment.LabelOperations;
import org.meshj.segment.blobs.BlobContours;
import org.meshj.segment.blobs.BlobPopulation;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Turns the value of the key {@code seeds}, a nuclear stain or a label image, into markers for the watershed. */
public final class CellSeeds {
    private CellSeeds() {}

    /** Returns the seeds on the grid of the stack. Throws unless the two have the same size. */
    public static Volume alignWith(Volume stack, Volume seeds) {
        if (IntStream.range(0, 3)
                .anyMatch(
                        axis -> seeds.getGrid().getSize(axis) != stack.getGrid().getSize(axis))) {
            throw new InputException(
                    "seeds has " + formatSize(seeds.getGrid()) + " voxels; expected " + formatSize(stack.getGrid())
                            + ", as in \"" + stack.name() + "\". Give a channel or an image of that size.");
        }
        return seeds.withGrid(stack.getGrid());
    }

    /** Returns labels from 1 on {@code part}, which is the grid of {@code seeds} or a crop of it. */
    static LabelVolume createMarkers(Volume seeds, Grid part, Task task) {
        int[] first = new int[3];
        int[] last = new int[3];
        Arrays.setAll(first, axis -> (int) Math.round(seeds.getGrid().getOrigin(axis) - part.getOrigin(axis)));
        Arrays.setAll(last, axis -> first[axis] + part.getSize(axis) - 1);
        Volume volume = seeds.crop(first, last);
        ValueRange range = ValueRange.of(volume, task);
        LabelVolume objects = LabelDetector.isLabelImage(volume, range, task)
                ? LabelVolume.of(volume)
                : segmentNuclei(volume, range, task);
        LabelVolume markers = LabelOperations.labelComponents(objects, task);
        int count = LabelRuns.of(markers, task).size();
        if (count == 0) {
            throw new InputException("seeds has no objects in \"" + seeds.name() + "\". Check its channel.");
        }
        task.log("Found " + Numbers.formatCount(count, "seed") + ".");
        return markers;
    }

    private static LabelVolume segmentNuclei(Volume volume, ValueRange range, Task task) {
        GrayAnalysis analysis = new GrayAnalysis(volume, range, new SolidOptions(), task);
        BlobPopulation nuclei = analysis.getPopulation(task);
        return nuclei.getCount() == 0
                ? LabelVolume.of(volume).mapIds(id -> 0)
                : BlobContours.extract(nuclei, analysis.conditioned, analysis.conditioned, task).labels;
    }

    private static String formatSize(Grid grid) {
        return grid.nx() + " x " + grid.ny() + " x " + grid.nz();
    }
}
