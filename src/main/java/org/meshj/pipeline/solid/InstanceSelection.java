package org.meshj.pipeline.solid;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelRuns;
import org.meshj.pipeline.input.InputStack;
import org.meshj.segment.LabelOperations;
import org.meshj.segment.SegmentedObjects;
import org.meshj.segment.blobs.BlobContours;
import org.meshj.segment.blobs.BlobPopulation;
import org.meshj.segment.membranes.MembraneCells;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Segments a gray stack into labelled objects: blobs, or the cells between membranes. */
final class InstanceSelection {
    private final InputStack source;
    private final GrayAnalysis analysis;
    private final Volume raw;
    private final SolidOptions options;
    private final Task task;

    InstanceSelection(InputStack source, GrayAnalysis analysis, SolidOptions options, Task task) {
        this.source = source;
        this.analysis = analysis;
        this.options = options;
        this.task = task;
        raw = analysis.conditioned;
        LabelOperations.requireMemory(raw.getGrid(), raw.name());
    }

    Solid selectBlobs() {
        String diameter = Numbers.formatExact(analysis.getDiameter(task));
        BlobPopulation population = analysis.getPopulation(task);
        if (population.getCount() == 0) {
            throw new InputException("There are no objects in \"" + raw.name() + "\": nothing about " + diameter + " "
                    + raw.getGrid().getUnit() + " wide is clearly " + (options.invert ? "darker" : "brighter")
                    + " than the noise. Check the channel, diameter and invert.");
        }
        if (options.diameter == null) {
            task.log("Chose diameter=" + diameter + " from the blobs in scale space.");
        }
        analysis.getEvidence(task).findDoubt().ifPresent(task::warn);
        DenoisedStack denoised = denoise();
        SegmentedObjects blobs = BlobContours.extract(population, raw, denoised.volume, task);
        boolean joinsTouching = options.isLocal && !options.splits && options.segmentation == SegmentationMode.AUTO;
        LabelVolume labels = numberObjects(joinsTouching ? blobs.labels.mapIds(id -> Math.min(id, 1)) : blobs.labels);
        String keys = (joinsTouching ? "iso=local" : "segmentation=blobs") + " diameter=" + diameter;
        Provenance provenance = createProvenance(keys, SegmentationMode.BLOBS, denoised);
        if (options.unitesLabels) {
            return createUnion(labels, provenance);
        }
        IntToDoubleFunction levels = blobs.transferProperty(blobs.levels, labels, task);
        LabelMetadata legend = LabelMetadata.NONE
                .withColumn("iso", label -> (options.invert ? -1 : 1) * levels.applyAsDouble(label))
                .withColumn("confidence", blobs.transferProperty(blobs.confidences, labels, task));
        return new LabelSolid(labels, false, legend, provenance);
    }

    Solid selectCells() {
        analysis.requireSignal(task);
        LabelVolume markers =
                options.seeds == null ? null : CellSeeds.createMarkers(options.seeds, raw.getGrid(), task);
        DenoisedStack denoised = denoise();
        MembraneCells cells = new MembraneCells(raw, denoised.volume, markers, options.sensitivity, task);
        LabelVolume labels = numberObjects(cells.objects.labels);
        cells.findDoubt().ifPresent(task::warn);
        LabelMetadata legend = LabelMetadata.NONE.withColumn(
                "confidence", cells.objects.transferProperty(cells.objects.confidences, labels, task));
        return new LabelSolid(
                labels,
                false,
                legend,
                createProvenance("segmentation=membranes", SegmentationMode.MEMBRANES, denoised));
    }

    private DenoisedStack denoise() {
        return new DenoisedStack(raw, () -> ValueRange.of(raw, task), options.denoiser, task);
    }

    private Provenance createProvenance(String keys, SegmentationMode segmentation, DenoisedStack denoised) {
        String allKeys = options.formatGrayKeys(
                keys + " sensitivity=" + Numbers.formatExact(options.sensitivity), options.invert);
        return new Provenance(allKeys, segmentation, Double.NaN, denoised.seconds);
    }

    /** Cuts the objects to the selection, numbers their connected components from 1, and applies min_voxels. */
    private LabelVolume numberObjects(LabelVolume segmented) {
        LabelVolume clipped =
                source.getOutline() == null ? segmented : source.getOutline().clip(segmented);
        return new Relabelling(options, task).finish(LabelOperations.labelComponents(clipped, task));
    }

    /** A method that unites labels gives one row for all of them, but a row for each component of a gray solid. */
    private Solid createUnion(LabelVolume labels, Provenance provenance) {
        Volume depths = Objects.requireNonNull(labels.getDepths());
        int[] ids = LabelOperations.load(labels, task);
        float[][] signedDepths = depths.load(task);
        for (int z = 0, voxel = 0; z < signedDepths.length; z++) {
            for (int pixel = 0; pixel < signedDepths[z].length; pixel++, voxel++) {
                signedDepths[z][pixel] =
                        (ids[voxel] == 0 ? -1 : 1) * Math.max(Float.MIN_NORMAL, signedDepths[z][pixel]);
            }
        }
        IsoVolume union = IsoVolume.ofFinite(Volume.of(raw.name(), raw.getGrid(), signedDepths), 0);
        int objectCount = LabelRuns.of(labels, task).size();
        int componentCount = LabelRuns.of(LabelOperations.labelComponents(union.asLabel(), task), task)
                .size();
        if (componentCount < objectCount) {
            task.warn("method=octree joins touching objects, so " + objectCount + " objects become " + componentCount
                    + ". method=delaunay keeps them apart.");
        }
        return new GraySolid(union, provenance);
    }
}
