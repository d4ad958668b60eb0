package org.meshj.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.meshj.image.CoordinateFrame;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.GridOverlap;
import org.meshj.measure.analysis.ParentObjects;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.InputException;
import org.meshj.task.Internal;

/** The input of a job: a stack with its frame number and its selection. An instance is immutable. */
public final class Source {
    private final InputStack stack;

    /** Describes a whole image, as frame 1. */
    public Source(Volume volume) {
        this(volume, 1, "");
    }

    /**
     * Describes a stack that is part of a larger image.
     *
     * @param frame its time point, counted from 1
     * @param keys the keys that selected it from that image, for the summary
     */
    public Source(Volume volume, int frame, String keys) {
        this(new InputStack(volume, frame, keys));
    }

    @Internal
    public Source(InputStack stack) {
        this.stack = stack;
    }

    /**
     * Gives the stack a selection, for {@link MeshJob#cropToOutline}.
     *
     * @param isSelected tests a pixel by its index, y times the width plus x; it holds for all slices
     */
    public Source withOutline(IntPredicate isSelected) {
        return new Source(stack.withOutline(isSelected));
    }

    /**
     * Sets the images whose statistics become the objects' columns {@code c1_mean}, {@code c2_mean} and so on. By
     * default these are the channels of a gray stack. Throws if one does not overlap this stack.
     */
    public Source withIntensityChannels(Volume... channels) {
        CoordinateFrame frame = CoordinateFrame.of(getVolume().getGrid());
        List<Volume> aligned = Arrays.stream(channels).map(frame::align).collect(Collectors.toList());
        aligned.forEach(channel -> GridOverlap.requireOverlap(getVolume(), channel));
        return new Source(stack.withIntensityChannels(aligned));
    }

    /**
     * Relates each object to the objects of another mesh, which must be closed, in memory and overlap this stack.
     *
     * @param name stands for the mesh in messages and in the summary's keys
     */
    public Source withParents(MeshResult parents, String name) {
        Mesh surface = parents.findClosedSurface();
        if (surface == null || Double.isNaN(parents.table("objects").sum("volume"))) {
            throw new InputException("parents=" + name
                    + (surface == null ? " has no surface in memory" : " is open or not oriented, so it has no inside")
                    + ". Give a closed mesh, such as one made with close=true.");
        }
        Grid grid = getVolume().getGrid();
        Mesh placed = TransformedMesh.of(surface, CoordinateFrame.of(grid).getTransformFrom(parents.getFrame()));
        GridOverlap.requireOverlap(placed, getVolume(), grid.getPlacement());
        return new Source(stack.withParents(
                new ParentObjects(placed), " parents=" + (name.contains(" ") ? "[" + name + "]" : name)));
    }

    /** Returns the calibrated voxels, for example as the seeds or the intensity image of another job. */
    public Volume getVolume() {
        return stack.getVolume();
    }

    @Internal
    public InputStack getStack() {
        return stack;
    }
}
