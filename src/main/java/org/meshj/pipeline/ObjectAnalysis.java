package org.meshj.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.measure.analysis.ChannelStatistics;
import org.meshj.measure.analysis.ObjectRuns;
import org.meshj.measure.analysis.ParentObjects;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.input.GridComparison;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.solid.Solid;
import org.meshj.task.Task;

/** Adds the intensities of all channels and the parents to the objects of one run. */
final class ObjectAnalysis {
    private final InputStack source;
    private final Solid solid;
    private final boolean isLabelImage;
    private final boolean hasRowPerLabel;
    private final Table objects;
    private final Task task;
    private @Nullable ObjectRuns meshedRuns;

    ObjectAnalysis(InputStack source, Solid solid, boolean unitesLabels, Table objects, Task task) {
        this.source = source;
        this.solid = solid;
        this.objects = objects;
        this.task = task.withoutCluster();
        isLabelImage = solid.getProvenance().getSegmentationName().equals("none");
        hasRowPerLabel = isLabelImage && !unitesLabels;
    }

    /**
     * Adds the columns to the objects, and returns the table {@code parents} if there are parents.
     *
     * @param surface closed and labelled by object; null for a mesh that is not in memory, whose columns are NaN
     */
    Optional<Table> addColumns(@Nullable Mesh surface) {
        List<Volume> channels = source.getIntensityChannels();
        if (channels.isEmpty() && !isLabelImage) {
            channels = source.getChannels();
        }
        Optional<ParentObjects> parents = source.getParents();
        if (surface == null) {
            IntStream.rangeClosed(1, channels.size())
                    .forEach(channel -> ChannelStatistics.addUnknownColumns(objects, channel));
            return parents.map(found -> found.addUnknownColumns(objects));
        }
        addChannelColumns(channels, surface);
        return parents.map(found -> found.addColumns(objects, getMeshedRuns(surface), task));
    }

    private void addChannelColumns(List<Volume> channels, Mesh surface) {
        Grid meshedGrid = source.getVolume().getGrid();
        Grid measuredGrid = null;
        ChannelStatistics statistics = null;
        for (int index = 0; index < channels.size(); index++) {
            Volume channel = channels.get(index);
            Optional<Volume> cropped = GridComparison.cropTo(channel, meshedGrid);
            Grid grid = cropped.isPresent() ? meshedGrid : channel.getGrid();
            if (statistics == null || !grid.equals(measuredGrid)) {
                statistics = new ChannelStatistics(
                        cropped.isPresent()
                                ? getMeshedRuns(surface)
                                : ObjectRuns.ofSurface(surface, objects, grid, task));
                measuredGrid = grid;
            }
            statistics.addColumns(objects, index + 1, cropped.orElse(channel), task);
        }
    }

    /** A label's own voxels are exact, whereas a smoothed surface may pass some of their centres. */
    private ObjectRuns getMeshedRuns(Mesh surface) {
        if (meshedRuns == null) {
            meshedRuns = hasRowPerLabel
                    ? ObjectRuns.ofLabels(solid.asLabels(), objects, task)
                    : ObjectRuns.ofSurface(surface, objects, source.getVolume().getGrid(), task);
        }
        return meshedRuns;
    }
}
