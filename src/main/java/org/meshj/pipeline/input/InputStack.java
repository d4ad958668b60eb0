package org.meshj.pipeline.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.image.label.SelectionMask;
import org.meshj.io.stack.StoredStack;
import org.meshj.measure.analysis.ParentObjects;
import org.meshj.task.Task;

/** One channel and frame of an image, with its threshold, selection and label metadata. An instance is immutable. */
public final class InputStack {
    private final Volume volume;
    private final int frame;
    private final String keys;

    private int channel = 1;

    private double @Nullable [] threshold;

    private @Nullable IntUnaryOperator lookupTable;

    /** The calibrated box of the selection, for the octree methods; or no numbers. */
    private double[] selection = new double[0];

    /** The selection in its real shape. Once the stack is cropped to it, it is kept only if it is no rectangle. */
    private @Nullable SelectionMask outline;

    /** If the stack is read from a file. */
    private @Nullable StoredPlanes planes;

    /** All channels of the frame, uncropped. */
    private List<Volume> channels;

    private List<Volume> intensityChannels = Collections.emptyList();
    private @Nullable ParentObjects parents;

    private Map<Long, String> labelNames = Collections.emptyMap();
    private Map<Long, Integer> labelColours = Collections.emptyMap();

    /**
     * Describes a stack.
     *
     * @param frame its time point, counted from 1
     * @param keys the keys that chose it from a larger image, for the summary
     */
    public InputStack(Volume volume, int frame, String keys) {
        this.volume = volume;
        this.frame = frame;
        this.keys = keys;
        channels = Collections.singletonList(volume);
    }

    /** Sets all channels of the frame, on the grid of the stack. */
    public InputStack withChannels(List<Volume> all) {
        return withChange(copy -> copy.channels = all);
    }

    public List<Volume> getChannels() {
        return channels;
    }

    /** Sets the channels that are measured in place of the stack's own. They are placed in the mesh's coordinates. */
    public InputStack withIntensityChannels(List<Volume> measured) {
        return withChange(copy -> copy.intensityChannels = measured);
    }

    /** Returns an empty list unless channels have been set. */
    public List<Volume> getIntensityChannels() {
        return intensityChannels;
    }

    /** {@code moreKeys} selected the parents. */
    public InputStack withParents(ParentObjects objects, String moreKeys) {
        InputStack copy = copyWith(volume, keys + moreKeys);
        copy.parents = objects;
        return copy;
    }

    public Optional<ParentObjects> getParents() {
        return Optional.ofNullable(parents);
    }

    /** Sets the channel of the image that the stack was taken from, counted from 1. */
    public InputStack withChannel(int number) {
        return withChange(copy -> copy.channel = number);
    }

    /** Returns the channel, counted from 1; it is 1 for an image without channels. */
    public int getChannel() {
        return channel;
    }

    /** The calibrated values that the user has marked, from which an automatic isovalue is taken. */
    public InputStack withThreshold(double lower, double upper) {
        return withChange(copy -> copy.threshold = new double[] {lower, upper});
    }

    /** The colour, as 0xRRGGBB, in which each label is shown. */
    public InputStack withLookupTable(IntUnaryOperator colourOfLabel) {
        return withChange(copy -> copy.lookupTable = colourOfLabel);
    }

    /** The names and colours that a file gives its labels. */
    public InputStack withLabelsOf(StoredStack file) {
        return withChange(copy -> {
            copy.labelNames = file.getLabelNames();
            copy.labelColours = file.getLabelColours();
        });
    }

    /** Sets the names of labels, by id. */
    public InputStack withLabelNames(Map<Long, String> names) {
        return withChange(copy -> copy.labelNames = names);
    }

    /** The planes of a file that the stack is a view of. */
    public InputStack withPlanes(StoredPlanes stored) {
        return withChange(copy -> copy.planes = stored);
    }

    /** Reads the stack from its file, if it is to stay in memory. */
    public void load(Task task) {
        if (planes != null) {
            planes.load(task);
        }
    }

    /** The pixels that the user has selected, in all slices. The octree methods keep them finest. */
    public InputStack withSelection(int x, int y, int width, int height) {
        Grid grid = volume.getGrid();
        double[] box = {x, y, 0, x + width - 1, y + height - 1, grid.nz() - 1};
        Arrays.setAll(box, i -> grid.getPosition(i % 3, box[i]));
        return withChange(copy -> copy.selection = box);
    }

    /** See {@code Source.withOutline}. */
    public InputStack withOutline(IntPredicate isSelected) {
        return withChange(copy -> copy.outline = SelectionMask.of(volume.getGrid(), isSelected));
    }

    /** Returns the calibrated box of the selection; an empty array if there is none. */
    public double[] getSelectionBox() {
        return selection;
    }

    public Volume getVolume() {
        return volume;
    }

    public double @Nullable [] getThreshold() {
        return threshold;
    }

    public @Nullable IntUnaryOperator getLookupTable() {
        return lookupTable;
    }

    public @Nullable SelectionMask getOutline() {
        return outline;
    }

    public Map<Long, String> getLabelNames() {
        return labelNames;
    }

    public Map<Long, Integer> getLabelColours() {
        return labelColours;
    }

    public String getKeys() {
        return keys;
    }

    public int getFrame() {
        return frame;
    }

    /** Returns a copy for a region of the stack; {@code moreKeys} selected that region. */
    public InputStack withRegion(Volume part, String moreKeys, @Nullable SelectionMask shape) {
        InputStack copy = copyWith(part, keys + moreKeys);
        copy.outline = shape;
        return copy;
    }

    private InputStack withChange(Consumer<InputStack> change) {
        InputStack copy = copyWith(volume, keys);
        change.accept(copy);
        return copy;
    }

    private InputStack copyWith(Volume other, String otherKeys) {
        InputStack copy = new InputStack(other, frame, otherKeys);
        copy.channel = channel;
        copy.threshold = threshold;
        copy.lookupTable = lookupTable;
        copy.selection = selection;
        copy.outline = outline;
        copy.planes = planes;
        copy.channels = channels;
        copy.intensityChannels = intensityChannels;
        copy.parents = parents;
        copy.labelNames = labelNames;
        copy.labelColours = labelColours;
        return copy;
    }
}
