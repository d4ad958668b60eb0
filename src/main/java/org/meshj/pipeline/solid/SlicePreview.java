package org.meshj.pipeline.solid;

import java.util.function.IntUnaryOperator;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.pipeline.input.Crop;
import org.meshj.pipeline.input.InputStack;
import org.meshj.segment.FloatStack;
import org.meshj.segment.ShadingField;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** The objects that a job would find in one slice, from the slices near it alone. None are dropped or filtered. */
public final class SlicePreview {
    /** The denoiser reaches about so many slices each way. */
    private static final int DENOISING_REACH = 2;

    /** In diameters, each way: an object in the slice is seen whole, with its axial blur. */
    private static final double OBJECT_REACH = 1.5;

    /** In pixels: a cell between membranes is seldom wider than this. */
    private static final double CELL_WIDTH = 30;

    /** A rough look has at most about so many blocks, in which objects are found in a fifth of a second. */
    private static final double ROUGH_BLOCKS = 2e5;

    private final InputStack slab;
    private final SolidOptions options;
    private final Grid whole;
    private final int slice;

    public SlicePreview(InputStack source, Crop crop, SolidOptions given, StackDefaults survey, int z, Task task) {
        whole = source.getVolume().getGrid();
        InputStack part = crop.apply(source);
        Grid grid = part.getVolume().getGrid();
        SolidOptions settled = settled(given, survey, source, task);
        boolean isAutomatic = settled.iso != null && given.iso == null && given.upper == null;
        ShadingField shading =
                isAutomatic ? survey.findShading(given.invert, task).orElse(null) : null;
        options = shading == null ? settled : settled.withChange(corrected -> corrected.iso = shading.getMaxLevel());
        int inPart = z - firstOf(grid, 2);
        if (inPart < 0 || inPart >= grid.nz()) {
            throw new InputException("This slice lies outside crop.");
        }
        double width = estimateObjectWidth(source, survey, task);
        int reach = (int)
                Math.min(grid.nz(), Math.max(DENOISING_REACH, Math.ceil(OBJECT_REACH * width / grid.getSpacing(2))));
        int first = Math.max(0, inPart - reach);
        int[] last = {grid.nx() - 1, grid.ny() - 1, Math.min(grid.nz() - 1, inPart + reach)};
        Volume slices = part.getVolume().crop(new int[] {0, 0, first}, last);
        slab = part.withRegion(shading == null ? slices : shading.correct(slices), "", part.getOutline());
        slice = inPart - first;
    }

    /** Returns 0 if the outlines do not depend on the objects' extent along z. */
    private double estimateObjectWidth(InputStack source, StackDefaults survey, Task task) {
        SegmentationMode segmentation = options.getGivenSegmentation(source);
        if (segmentation == SegmentationMode.MEMBRANES) {
            return CELL_WIDTH * whole.getMinSpacing();
        } else if (segmentation != SegmentationMode.BLOBS && !options.splits) {
            return 0;
        }
        return options.diameter != null
                ? options.diameter
                : survey.getAnalysis(options.invert, task).getDiameter(task);
    }

    /** A label for each pixel of the whole slice, from blocks of voxels in place of denoising. */
    public int[] computeApproximate(Task task) {
        Grid grid = slab.getVolume().getGrid();
        if (options.kind == ImageKind.LABELS) {
            return labelsOf(slab, options.withChange(plain -> plain.splits = false), task);
        }
        double width = Math.max(options.denoiser == null ? 1 : 2, Math.sqrt(grid.getVoxelCount() / ROUGH_BLOCKS));
        Volume binned = FloatStack.bin(slab.getVolume(), Math.ceil(width) * grid.getSpacing(0), task)
                .asVolume();
        return labelsOf(
                slab.withRegion(binned, "", null),
                options.withChange(plain -> {
                    plain.denoiser = null;
                    plain.segmentation = plain.seeds == null ? plain.segmentation : SegmentationMode.MEMBRANES;
                    plain.seeds = null;
                }),
                task);
    }

    /** The same, as the run finds them. */
    public int[] computeExact(Task task) {
        return labelsOf(slab, options, task);
    }

    /** A few slices would make other automatic choices than the stack. */
    private static SolidOptions settled(SolidOptions given, StackDefaults survey, InputStack source, Task task) {
        return given.withChange(options -> {
            options.minVoxels = 0;
            options.background = false;
            options.unitesLabels = false;
            options.kind = given.getGivenKind() != ImageKind.AUTO
                    ? given.getGivenKind()
                    : survey.isLabels ? ImageKind.LABELS : ImageKind.GRAY;
            SegmentationMode segmentation = given.getGivenSegmentation(source);
            if (options.kind == ImageKind.GRAY && segmentation == SegmentationMode.AUTO) {
                boolean hasBlobs = survey.getAnalysis(options.invert, task)
                        .getEvidence(task)
                        .isPopulation();
                segmentation = hasBlobs ? SegmentationMode.BLOBS : SegmentationMode.ISOSURFACE;
                options.segmentation = segmentation;
            }
            if (segmentation == SegmentationMode.BLOBS && options.diameter == null) {
                options.diameter = survey.getAnalysis(options.invert, task).getDiameter(task);
            } else if (options.kind == ImageKind.GRAY
                    && segmentation == SegmentationMode.ISOSURFACE
                    && options.iso == null
                    && source.getThreshold() == null) {
                options.iso = survey.iso;
            }
        });
    }

    private int[] labelsOf(InputStack stack, SolidOptions keys, Task task) {
        Grid fine = slab.getVolume().getGrid();
        Grid blocks = stack.getVolume().getGrid();
        IntUnaryOperator side = axis -> (int) Math.round(blocks.getSpacing(axis) / fine.getSpacing(axis));
        int[] pixels = new int[whole.getPlaneSize()];
        int[] plane = new int[blocks.getPlaneSize()];
        keys.select(stack, task).asLabels().createReader().read(slice / side.applyAsInt(2), plane);
        int first = firstOf(fine, 1) * whole.nx() + firstOf(fine, 0);
        int width = side.applyAsInt(0);
        int height = side.applyAsInt(1);
        for (int y = 0; y < fine.ny(); y++) {
            for (int x = 0; x < fine.nx(); x++) {
                pixels[first + y * whole.nx() + x] = plane[y / height * blocks.nx() + x / width];
            }
        }
        return pixels;
    }

    /** Where a part starts in the whole stack. */
    private int firstOf(Grid part, int axis) {
        return (int) Math.round(whole.getOrigin(axis) - part.getOrigin(axis));
    }
}
