package org.meshj.pipeline.series;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleMaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.track.Detections;
import org.meshj.track.SurfaceOverlaps;
import org.meshj.track.Tracks;

/** Links the objects of a series of meshes into tracks. It retains only the last mesh's surface. */
public final class Tracker {
    private final List<Detections> frames = new ArrayList<>();
    private final Table objects = new Table("objects");
    private @Nullable Mesh previousSurface;
    private double maxDisplacement = Double.NaN;
    private double frameInterval = 1;
    private boolean mayKeepIds = true;
    private int lastFrame;

    /** Sets the maximum distance that a centre moves between two frames. The default follows from the objects. */
    public Tracker maxDisplacement(double length) {
        maxDisplacement = requirePositive("max_displacement", length);
        return this;
    }

    /** Sets the time between two frames, which is the unit of speeds' denominator. The default is 1. */
    public Tracker frameInterval(double time) {
        frameInterval = requirePositive("frameInterval", time);
        return this;
    }

    /** Adds the mesh of a frame, counted from 1. Frames must ascend, and may be left out. */
    public Tracker addFrame(int frame, MeshResult result) {
        return addFrame(frame, result, MeshResult.createSilentTask());
    }

    public Tracker addFrame(int frame, MeshResult result, Task task) {
        if (frame <= lastFrame) {
            throw new InputException("frame is " + frame + "; expected more than " + lastFrame + ".");
        }
        Table rows = result.table("objects");
        if (Double.isNaN(rows.sum("volume"))) {
            throw new InputException(
                    "The mesh of frame " + frame + " is open, so its objects have no centres to track.");
        }
        lastFrame = frame;
        Table summary = result.table("summary");
        mayKeepIds &= !summary.columns().contains("segmentation")
                || summary.text("segmentation", 0).equals("none");
        Mesh surface = result.findClosedSurface();
        Long2DoubleMap overlaps = surface == null || previousSurface == null
                ? Long2DoubleMaps.EMPTY_MAP
                : SurfaceOverlaps.compute(previousSurface, surface, rows.sum("volume") / rows.rows(), task);
        previousSurface = surface;
        frames.add(new Detections(frame, rows, overlaps, task));
        Table frameColumn = new Table("objects");
        for (int row = 0; row < rows.rows(); row++) {
            frameColumn.add("frame", frame);
        }
        objects.addAll(frameColumn.addColumns(rows));
        return this;
    }

    /** Returns the table {@code objects} of all frames, with time, track and speed, and then {@code tracks}. */
    public List<Table> computeTables() {
        Table all = objects.copy();
        Tracks tracks = link(MeshResult.createSilentTask());
        tracks.addColumns(all.putColumn("time", row -> (all.number("frame", row) - 1) * frameInterval));
        return Arrays.asList(all, tracks.createTable());
    }

    @Internal
    public Tracks link(Task task) {
        if (frames.isEmpty()) {
            throw new InputException("There is no frame to track. Call addFrame first.");
        }
        return new Tracks(frames, getMaxDisplacement(), frameInterval, mayKeepIds, task);
    }

    /** Returns the value that was set, or else the estimate from the frames so far. */
    @Internal
    public double getMaxDisplacement() {
        return Double.isNaN(maxDisplacement) ? Tracks.estimateMaxDisplacement(frames) : maxDisplacement;
    }

    private static double requirePositive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(name + "=" + Numbers.formatBrief(value) + " must be above 0.");
        }
        return value;
    }
}
