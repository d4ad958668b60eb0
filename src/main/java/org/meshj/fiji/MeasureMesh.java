package org.meshj.fiji;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.IntensityImage;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.Keys;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.fiji.output.JoinedTables;
import org.meshj.fiji.parameters.ImageKeys;
import org.meshj.fiji.parameters.MapKeys;
import org.meshj.fiji.parameters.ObjectKeys;
import org.meshj.fiji.view.TableWindows;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.Space;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.pipeline.method.MethodKeys;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Measure Mesh... */
@Plugin(
        type = Command.class,
        label = "Measure Mesh",
        description = "Gives the tables of any mesh, and checks it, alone or against an image.",
        headless = true,
        visible = false)
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public final class MeasureMesh extends StoredMeshCommand {
    @Parameter(
            label = "Save tables in folder",
            description = "A folder for the tables, each as NAME.csv.",
            attrs = {@Attr(name = Key.MAIN, value = "2"), @Attr(name = Key.PATH, value = "folder")},
            required = false,
            persist = false)
    private String tables = "";

    @Parameter(
            label = "Copy to Results",
            description = "The table that replaces ImageJ's Results, for getResult.",
            choices = {"none", "summary", "objects", "quality", "contacts", "checks", "vertices"},
            attrs = @Attr(name = Key.MAIN, value = "3"),
            required = false,
            persist = false)
    private String results = "none";

    @Parameter(
            label = "Compare with image (optional)",
            description = "The title or path of a stack. The keys that select a stack's objects, as labels or channel,"
                    + " can be given too.",
            attrs = {
                @Attr(name = Key.MAIN, value = "4"),
                @Attr(name = Key.OPEN_IMAGE),
                @Attr(name = Key.PATH, value = "file")
            },
            required = false,
            persist = false)
    private String image = "";

    @Parameter(
            label = "Image is",
            description = "Gray values or label ids, as for Extract Surface Mesh.",
            choices = {"auto", "gray", "labels"},
            required = false,
            persist = false)
    private String kind = "auto";

    @Parameter(
            label = "Isovalue",
            description = "Where a gray image's surface lies. auto: the image's threshold, else Otsu's.",
            required = false,
            persist = false)
    private String iso = "auto";

    @Parameter(
            label = "Denoise a gray image first",
            description = "For a mesh that was made from the denoised image.",
            required = false,
            persist = false)
    private String denoise = "false";

    @Parameter(
            label = "Allowed distance",
            description = "How far the mesh may be from the image's surface. auto: two of the longest voxel side.",
            required = false,
            persist = false)
    private String error = "auto";

    /** Declared in {@link MapKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String maps, curvature_radius, depth, to, vertices;

    @Parameter(
            label = "Image for intensity",
            description = "The title or path of the map's stack, or a channel of image. true: image itself.",
            attrs = {
                @Attr(name = Key.GROUP, value = "Measurements"),
                @Attr(name = Key.OPEN_IMAGE),
                @Attr(name = Key.PATH, value = "file")
            },
            required = false,
            persist = false)
    private String intensity = "";

    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable MeshResult measured;

    private final MapKeys mapKeys = new MapKeys();

    /** The arguments for {@link ObjectKeys}, which apply to {@code image}. */
    private final List<String> imageArguments = new ArrayList<>();

    /** Empty unless the mesh is a time series. */
    private JoinedTables seriesTables = new JoinedTables();

    @Override
    List<Key> listSharedKeys() {
        return ParameterFields.listKeys(mapKeys);
    }

    @Override
    boolean acceptOtherArgument(String argument) {
        return new ObjectKeys(new ImageKeys(Space.AUTO))
                        .listKeys().stream().map(Key::getName).anyMatch(MacroOptions.getKeyName(argument)::equals)
                && imageArguments.add(argument);
    }

    @Override
    boolean processesEachFrame() {
        return true;
    }

    @Override
    void finishSeries(Task task) {
        if (!tables.isEmpty() && !tables.contains("{frame}")) {
            Objects.requireNonNull(measured).getFileNames().saveTables(seriesTables.getTables(), tables, task);
        }
    }

    @Override
    void checkOutputs(FileNames names) {
        seriesTables = new JoinedTables();
        if (!tables.isEmpty()) {
            names.checkTables(tables);
        }
    }

    @Override
    void processMesh(String name, MeshResult result, Task task) {
        MapOptions options = mapKeys.addTarget(
                mapKeys.createOptions("none", results),
                target -> Workspace.getOrOpen("to", target, result.getFileNames(), task),
                task);
        ImageKeys imageKeys = new ImageKeys(Space.AUTO);
        ObjectKeys objectKeys = new ObjectKeys(imageKeys);
        Keys parser = new Keys("Measure Mesh", objectKeys.listKeys());
        parser.setAll(Arrays.asList("kind=" + kind, "iso=" + iso, "denoise=" + denoise));
        parser.setAll(imageArguments);
        if (image.isEmpty()) {
            logIgnoredKeys(task);
        } else {
            imageKeys.setImage(image);
            imageKeys.followSeries(getSeriesFrame());
        }
        if (options.hasMap("intensity")) {
            options = options.withIntensity(findIntensityImage(imageKeys, task));
        }
        MeshResult checked = (image.isEmpty() ? result : compareWithImage(result, imageKeys, objectKeys, task))
                .checked(task)
                .withMaps(options, task);
        if (!results.equals("none")) {
            checked.table(results);
        }

        task.log("Measured " + MeshDisplay.describeResult(checked));
        if (getSeriesFrame() > 0) {
            seriesTables.addRun(checked.tables());
        }
        if (!tables.isEmpty() && (getSeriesFrame() == 0 || tables.contains("{frame}"))) {
            checked.saveTables(tables, task);
        }
        measured = checked;
    }

    private MeshResult compareWithImage(MeshResult result, ImageKeys imageKeys, ObjectKeys objectKeys, Task task) {
        SurfaceJob job = new SurfaceJob().setKeyText(MethodKeys.ERROR, error);
        objectKeys.configureJob(job);
        InputStack stack = objectKeys.addSelection(imageKeys.readStack(task));
        return job.compare(result, new Source(objectKeys.applySeeds(job, stack, task)), task);
    }

    private void logIgnoredKeys(Task task) {
        if (imageArguments.stream().anyMatch(argument -> intensity.isEmpty() || !argument.startsWith("space="))
                || ValueParser.parseBoolean("denoise", denoise)
                || !Stream.of(kind, iso, error).allMatch(ValueParser::isAuto)) {
            task.log("The keys for an image have no effect without image=.");
        }
    }

    private Volume findIntensityImage(ImageKeys imageKeys, Task task) {
        if (!image.isEmpty()) {
            return IntensityImage.findVolume(
                    intensity.isEmpty() ? "true" : intensity,
                    imageKeys.getImage(),
                    imageKeys.readStack(task.withoutMessages()),
                    imageKeys.getSpace(),
                    task);
        }
        if (intensity.isEmpty()) {
            throw new InputException("maps=intensity needs an image. Give its title or path as intensity=.");
        }
        return IntensityImage.openByName(intensity, imageKeys.getSpace(), getSeriesFrame(), task);
    }

    @Override
    String getConclusion() {
        return seriesTables.getTables().isEmpty()
                ? Objects.requireNonNull(measured).statement()
                : seriesTables.getConclusion();
    }

    @Override
    void publishResults() {
        List<Table> joined = seriesTables.getTables();
        TableWindows.publishTables(
                joined.isEmpty() ? Objects.requireNonNull(measured).tables() : joined, results);
    }
}
