package org.meshj.pipeline.solid;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.VolumeViews;
import org.meshj.image.statistics.Otsu;
import org.meshj.segment.ImagedRegion;
import org.meshj.segment.IsosurfaceEdges;
import org.meshj.segment.PureNoise;
import org.meshj.segment.ShadingField;
import org.meshj.segment.blobs.BlobPopulation;
import org.meshj.segment.blobs.DiameterEstimate;
import org.meshj.segment.blobs.PopulationEvidence;
import org.meshj.segment.blobs.ScaleSignature;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** The estimates from a raw gray stack on which the automatic choices rest. Each is computed once, on one thread. */
final class GrayAnalysis {
    /** An isovalue is wrong if most of its surface runs through smooth regions. */
    private static final double MAX_EDGELESS_FRACTION = 0.5;

    /** A correct surface has this much on weak edges, where slices graze it. */
    private static final double MAX_CORRECTED_EDGELESS_FRACTION = 0.1;

    /** Finite, with bright objects, without hot pixels, and with background in place of padding. */
    final Volume conditioned;

    private final Volume raw;
    private final ImagedRegion region;
    private final boolean invert;
    private final @Nullable Double givenDiameter;
    private final double sensitivity;

    private @Nullable ScaleSignature signature;
    private @Nullable Double diameter;
    private @Nullable BlobPopulation population;
    private @Nullable PopulationEvidence evidence;

    /** Of the options, {@code invert}, {@code diameter} and {@code sensitivity} are read. */
    GrayAnalysis(Volume volume, ValueRange range, SolidOptions options, Task task) {
        invert = options.invert;
        givenDiameter = options.diameter;
        sensitivity = options.sensitivity;
        // NaN is background in either polarity, so it is replaced by the value that is farthest from the objects.
        boolean isNegatedFirst = invert && !range.isFinite();
        raw = volume;
        Volume finite = IsoVolume.of(volume, range, isNegatedFirst ? range.getMin() : range.getMax(), isNegatedFirst)
                .getValues();
        region = new ImagedRegion(finite, task);
        Volume filled = region.fillArtefacts(finite);
        conditioned = invert && !isNegatedFirst ? VolumeViews.negate(filled) : filled;
    }

    /** Returns the given diameter, or else the estimate. */
    double getDiameter(Task task) {
        if (diameter == null) {
            diameter = givenDiameter != null
                    ? givenDiameter
                    : DiameterEstimate.compute(conditioned, getSignature(task), task);
        }
        return diameter;
    }

    /** Throws for a given diameter that the stack cannot show, as one in the wrong unit. */
    BlobPopulation getPopulation(Task task) {
        if (population == null) {
            Grid grid = conditioned.getGrid();
            double fieldWidth = Math.max(grid.nx() * grid.getSpacing(0), grid.ny() * grid.getSpacing(1));
            if (givenDiameter != null && (givenDiameter < grid.getMinSpacing() || givenDiameter > 2 * fieldWidth)) {
                throw new InputException("diameter=" + Numbers.formatBrief(givenDiameter) + " does not fit \""
                        + conditioned.name()
                        + "\", whose voxels are " + Numbers.formatBrief(grid.getMinSpacing()) + " and whose slices are "
                        + Numbers.formatBrief(fieldWidth) + " " + grid.getUnit()
                        + " wide. Give a length between those, or auto.");
            }
            population = new BlobPopulation(conditioned, getDiameter(task), sensitivity, task);
        }
        return population;
    }

    PopulationEvidence getEvidence(Task task) {
        if (evidence == null) {
            evidence = new PopulationEvidence(getPopulation(task), task);
        }
        return evidence;
    }

    /** Returns a warning if the stack's compact objects have the opposite polarity. */
    Optional<String> findOppositePolarity(Task task) {
        ScaleSignature opposite = getSignature(task).negate();
        if (opposite.getMaxEnergy() <= getSignature(task).getMaxEnergy()) {
            return Optional.empty();
        }
        Volume negated = VolumeViews.negate(conditioned);
        BlobPopulation blobs = new BlobPopulation(negated, DiameterEstimate.compute(negated, opposite, task), 1, task);
        if (!new PopulationEvidence(blobs, task).hasManyBlobs()) {
            return Optional.empty();
        }
        return Optional.of(
                invert
                        ? "The stack's compact objects are bright, and the mesh is of the space between them."
                                + " Try invert=false."
                        : "The stack's compact objects are dark, and the mesh is of the space between them. Give"
                                + " invert=true for dark objects, segmentation=membranes for cells between stained"
                                + " walls, or iso to keep this solid.");
    }

    /** Returns Otsu's threshold of the imaged region of a denoised stack, within the range of the raw values there. */
    double computeThreshold(Volume denoised, Task task) {
        ValueRange imaged = ValueRange.of(region.excludeArtefacts(raw), task);
        // A stack that is flat but for single pixels has no other objects.
        return imaged.getMin() < imaged.getMax()
                ? Otsu.computeThreshold(region.excludePadding(denoised), imaged, task)
                : Otsu.computeThreshold(denoised, ValueRange.of(raw, task), task);
    }

    /**
     * Returns the field that replaces the automatic isovalue {@code iso} under uneven illumination: if that varies or
     * misses the edges, and the field's surface follows them. Warns if neither does.
     */
    Optional<ShadingField> findShading(double iso, Task task) {
        Volume unnegated = invert ? VolumeViews.negate(conditioned) : conditioned;
        boolean missesEdges = IsosurfaceEdges.computeEdgelessFraction(unnegated, iso, task) > MAX_EDGELESS_FRACTION;
        Optional<ShadingField> shading = ShadingField.fit(unnegated, invert, task)
                .filter(field -> missesEdges || field.isSignificant())
                .filter(field ->
                        IsosurfaceEdges.computeEdgelessFraction(field.correct(unnegated), field.getMaxLevel(), task)
                                < MAX_CORRECTED_EDGELESS_FRACTION);
        if (missesEdges && !shading.isPresent()) {
            task.warn("Most of the surface at iso=" + Numbers.formatBrief(iso) + " lies on no edge, as under uneven"
                    + " illumination. Correct the shading, or give iso or segmentation=blobs.");
        }
        return shading;
    }

    /** Throws if the stack holds only noise. */
    void requireSignal(Task task) {
        if (PureNoise.isPureNoise(conditioned, task)) {
            throw new InputException("There are no objects in \"" + conditioned.name()
                    + "\": its values vary like noise. Check the channel and the frame, or give iso.");
        }
    }

    private ScaleSignature getSignature(Task task) {
        if (signature == null) {
            signature = new ScaleSignature(conditioned, task);
        }
        return signature;
    }
}
