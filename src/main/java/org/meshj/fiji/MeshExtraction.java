package org.meshj.fiji;

import ij.ImagePlus;
import ij.macro.Interpreter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.IntensityImage;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.output.ExtractionOutputs;
import org.meshj.fiji.output.JoinedTables;
import org.meshj.fiji.output.OutputImages;
import org.meshj.fiji.output.Picture;
import org.meshj.fiji.output.SeriesTables;
import org.meshj.fiji.parameters.ExtractionKeys;
import org.meshj.fiji.view.MeshOverlay;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.fiji.view.SourceStack;
import org.meshj.fiji.view.StatusBarMonitor;
import org.meshj.fiji.view.TableWindows;
import org.meshj.fiji.view.ViewerFrame;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.RenderModels;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.Space;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.pipeline.series.Tracker;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

/** One run of an extracting command: meshes each selected frame, and writes its files. */
final class MeshExtraction {
    /** An estimate for a result: corners, labels, a share of the points, the boundary and the maps. */
    private static final int BYTES_PER_CELL = 100;

    private final ExtractionKeys keys;
    private final Monitor monitor;
    private final MeshJob<?> job;
    private final ExtractionOutputs outputs;
    private final SaveOptions saveOptions;
    private final JoinedTables frameTables = new JoinedTables();
    private final @Nullable Tracker tracker;
    private List<Table> seriesTables = Collections.emptyList();

    /** The frames for the viewer's time slider. */
    private final List<ViewerFrame> viewerFrames = new ArrayList<>();

    private double retainedCellCount;
    private int frameCount;
    private @Nullable MeshResult lastResult;
    private @Nullable SourceStack lastStack;

    /** Throws for an invalid key. */
    MeshExtraction(ExtractionKeys keys, Monitor monitor) {
        this.keys = keys;
        this.monitor = monitor;
        job = keys.createJob();
        outputs = keys.createOutputs();
        tracker = keys.tracks.createTracker(keys.image.selectsAllFrames()).orElse(null);
        saveOptions = keys.output.createSaveOptions();
    }

    void run() {
        Task task = keys.image.createTask(monitor);
        boolean isSeries = keys.image.selectsAllFrames();
        InputStack first = isSeries
                ? readFrame(1, keys.image.createTask(Monitor.SILENT))
                : keys.objects.addSelection(keys.image.readStack(task));
        FileNames names = FileNames.of(first);
        outputs.checkWritable(names, job, saveOptions);
        if (isSeries) {
            outputs.requirePlaceholder("{frame}", "frame");
            extractSeries(first.getVolume().name());
            SeriesTables series = new SeriesTables(keys.image.getImage().getCalibration());
            seriesTables = series.addTimeAndTracks(frameTables.getTables(), tracker, task);
            outputs.writeSeries(names, series, task);
        } else {
            extractFrame(first, task);
        }
        outputs.writeTables(getTables(), names, task);
    }

    /** Returns null if every frame of a series failed. */
    @Nullable
    MeshResult getLastResult() {
        return lastResult;
    }

    /** Returns the tables of all frames, the summary first. */
    List<Table> getTables() {
        return keys.image.selectsAllFrames()
                ? seriesTables
                : Objects.requireNonNull(lastResult).tables();
    }

    String getConclusion() {
        return keys.image.selectsAllFrames()
                ? frameTables.getConclusion()
                : Objects.requireNonNull(lastResult).statement();
    }

    /** Throws if a frame of a series failed. */
    void reportFailures() {
        frameTables.reportFailures(frameCount, "frame");
    }

    /** Shows the tables and the last mesh in ImageJ, and a turntable that was not saved. */
    void publishResults() {
        TableWindows.publishTables(getTables(), keys.output.getResultsTable());
        if (lastResult == null || lastStack == null) {
            return;
        }
        RenderSettings settings = keys.render.getSettings();
        MeshDisplay.putAndShow(keys.output.getWorkspaceName(), viewerFrames, settings);
        if (lastResult.isInMemory() && keys.output.getSnapshotTemplate().isEmpty() && settings.getFrameCount() > 0) {
            OutputImages.show(new Picture(lastResult, lastStack.volume, settings)
                    .image(keys.image.createTask(new StatusBarMonitor())));
        }
    }

    private InputStack readFrame(int frame, Task task) {
        return keys.objects.addSelection(keys.image.readStack(Integer.toString(frame), task));
    }

    /** A frame that fails gets a row in the summary, and does not stop the series. */
    private void extractSeries(String imageName) {
        frameCount = keys.image.getFrameCount();
        if (!keys.objects.hasSeeds()) {
            // The automatic segmentation is chosen once, from the first, the middle and the last frame.
            List<InputStack> samples = IntStream.of(1, (frameCount + 1) / 2, frameCount)
                    .distinct()
                    .mapToObj(frame -> readFrame(frame, keys.image.createTask(Monitor.SILENT)))
                    .collect(Collectors.toList());
            job.chooseForSeries(samples, keys.image.createTask(monitor));
        }
        for (int frame = 1; frame <= frameCount; frame++) {
            Task task = keys.image.createTask(monitor);
            try {
                MeshResult result = extractFrame(readFrame(frame, task), task);
                if (tracker != null) {
                    tracker.addFrame(frame, result, task);
                }
                frameTables.addRun(result.tables());
                task.log(result.statement());
            } catch (InputException e) {
                frameTables.addFailure("Frame " + frame, e);
                frameTables.addStatus(imageName, frame, "Failed: " + e.getMessage());
            }
        }
    }

    private MeshResult extractFrame(InputStack stack, Task task) {
        ImagePlus image = keys.image.getImage();
        FileNames names = FileNames.of(stack);
        MapOptions maps = keys.maps.addTarget(
                keys.createMapOptions(), name -> Workspace.getOrOpen("to", name, names, task), task);
        SaveOptions options = saveOptions;
        Optional<String> intensity = keys.output.getIntensity();
        Space space = keys.image.getSpace();
        List<Volume> channels = intensity
                .map(key -> IntensityImage.findChannels(key, image, stack, space, task))
                .orElse(Collections.emptyList());
        Optional<Volume> selected = keys.analysis.selectChannel(intensity.isPresent() ? channels : stack.getChannels());
        boolean hasMap = maps.hasMap("intensity");
        // A format for surfaces has no place for intensity, which is an error only if nothing else uses it.
        boolean savesIntensity = !keys.output.getMeshTemplate().isEmpty()
                && !(keys.output.savesSurfaceFormat() && (hasMap || keys.output.writesTables()));
        if ((hasMap || savesIntensity) && (intensity.isPresent() || selected.isPresent())) {
            Volume values =
                    selected.orElseGet(() -> IntensityImage.findVolume(intensity.get(), image, stack, space, task));
            maps = maps.withIntensity(values);
            options = savesIntensity ? options.withIntensity(values) : options;
        }
        // Built before the meshing, so that a stack too large to sample is rejected early.
        SaveOptions grayOptions = options.lacksIntensity() ? options.withIntensity(stack.getVolume()) : options;
        outputs.checkWritable(names, job, options);
        String intensityKeys = intensity
                        .map(value -> " " + MacroOptions.formatArgument("intensity", value))
                        .orElse("")
                + keys.analysis.formatChannelKey();
        InputStack described = stack.withRegion(stack.getVolume(), intensityKeys, stack.getOutline());
        Source source = keys.analysis.addParents(
                new Source(keys.objects.applySeeds(job, described, task).withIntensityChannels(channels)),
                name -> Workspace.getOrOpen("parents", name, names, task));
        MeshResult result = job.maps(maps).run(source, task);
        if (!Arrays.asList("none", "tracks").contains(keys.output.getResultsTable())) {
            // Throws if the mesh has no such table.
            result.table(keys.output.getResultsTable());
        }
        task.log("Meshed " + MeshDisplay.describeResult(result));
        if (!result.table("summary").text("segmentation", 0).equals("none")) {
            // A gray stack is its own intensity; label ids are not.
            options = grayOptions;
        }
        result = outputs.writeFrame(result, stack, options, task);
        drawOverlay(result, stack, task);
        lastResult = result;
        lastStack = new SourceStack(image, stack);
        retainForViewer(new ViewerFrame(result, lastStack), task);
        return result;
    }

    /** Keeps the last frame, and the earlier ones while they fit into a quarter of the heap. */
    private void retainForViewer(ViewerFrame frame, Task task) {
        retainedCellCount += frame.mesh.table("summary").sum("cells");
        boolean fits = BYTES_PER_CELL * retainedCellCount < Runtime.getRuntime().maxMemory() / 4.0;
        if (!fits && viewerFrames.size() > 1) {
            task.log("The series is too large for memory, so the viewer shows only its last frame.");
        }
        if (!fits || !MeshDisplay.isInteractive()) {
            viewerFrames.clear();
        }
        viewerFrames.add(frame);
    }

    private void drawOverlay(MeshResult result, InputStack stack, Task task) {
        ImagePlus image = keys.image.getImage();
        boolean isVisibleGrayStack = image.getWindow() != null
                && !Interpreter.isBatchMode()
                && !result.table("summary").text("segmentation", 0).equals("none");
        if (!keys.output.getOverlay().orElse(isVisibleGrayStack)) {
            return;
        }
        if (result.isInMemory()) {
            MeshOverlay.draw(RenderModels.ofSurface(result), stack.getVolume().getGrid(), stack.getFrame(), image);
        } else {
            task.log("A mesh that is not in memory gets no overlay.");
        }
    }
}
