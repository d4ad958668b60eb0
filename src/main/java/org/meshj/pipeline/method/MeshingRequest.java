package org.meshj.pipeline.method;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** One run as a declaration sees it: the stack, and the keys, whose automatic values it settles one by one. */
public final class MeshingRequest {
    final Task task;
    final String imageName;
    final Grid grid;
    final boolean isLabels;

    /** The box of the image's selection, or no numbers. */
    final double[] selection;

    private final MethodSettings settings;
    private final Supplier<LabelVolume> voxelsInside;
    private @Nullable LabelStatistics survey;

    public MeshingRequest(
            MethodSettings given,
            Volume image,
            boolean isLabels,
            Supplier<LabelVolume> voxelsInside,
            double[] selection,
            Task task) {
        settings = given.copy();
        imageName = image.name();
        grid = image.getGrid();
        this.isLabels = isLabels;
        this.voxelsInside = voxelsInside;
        this.selection = selection;
        this.task = task;
    }

    /** Whether the key was given or has been settled. */
    boolean hasValue(MethodKey<?> key) {
        return settings.hasValue(key);
    }

    <T> T get(MethodKey<T> key) {
        return settings.get(key);
    }

    <T> T getOrDefault(MethodKey<T> key, T forAuto) {
        return hasValue(key) ? get(key) : forAuto;
    }

    String getText(MethodKey<?> key) {
        return settings.getText(key);
    }

    /** Puts down the value that the run uses, for the summary's keys. */
    <T> T resolveKey(MethodKey<T> key, T value) {
        settings.set(key, value);
        return value;
    }

    void resetKey(MethodKey<?> key) {
        settings.setText(key, key.getDefaultText());
    }

    /** Settles a key that is left at auto, if it has a rule. */
    <T> void applyAutoRule(MethodKey<T> key) {
        Function<Grid, T> rule = key.getAutoRule();
        if (rule != null && !hasValue(key)) {
            resolveKey(key, rule.apply(grid));
            task.log("Chose " + key.getName() + "=" + getText(key) + ".");
        }
    }

    /** Whether the surfaces of the labels follow gray values, and so need not enclose just their voxels. */
    boolean hasDepths() {
        return isLabels && voxelsInside.get().getDepths() != null;
    }

    /** The volumes and areas of the voxels inside. Throws if there are none. */
    LabelStatistics getLabelStatistics() {
        if (survey == null) {
            survey = new LabelStatistics(voxelsInside.get(), task);
        }
        if (survey.getVolume() == 0) {
            throw new InputException("No voxel of \"" + imageName
                    + "\" lies between iso and upper. Widen the interval, or use method=octree.");
        }
        return survey;
    }
}
