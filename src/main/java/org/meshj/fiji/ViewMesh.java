package org.meshj.fiji;

import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.fiji.output.ExtractionOutputs;
import org.meshj.fiji.output.OutputImages;
import org.meshj.fiji.output.Picture;
import org.meshj.fiji.parameters.ImageKeys;
import org.meshj.fiji.parameters.RenderKeys;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.fiji.view.SourceStack;
import org.meshj.fiji.view.Viewer;
import org.meshj.fiji.view.ViewerFrame;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; View Mesh... */
@Plugin(
        type = Command.class,
        label = "View Mesh",
        description = "Shows a mesh in a window, or saves a picture of it.",
        headless = true,
        visible = false)
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public final class ViewMesh extends StoredMeshCommand {
    @Parameter(
            label = "Save a picture instead",
            description = "A .png, .tif or .gif file; then no window opens.",
            attrs = {@Attr(name = Key.MAIN, value = "5"), @Attr(name = Key.PATH, value = "file")},
            required = false,
            persist = false)
    private String snapshot = "";

    @Parameter(
            label = "Stack of the slice",
            description = "A title or path; channel, frame and voxel can be given too. auto: the meshed one.",
            attrs = {
                @Attr(name = Key.GROUP, value = "Picture"),
                @Attr(name = Key.OPEN_IMAGE),
                @Attr(name = Key.PATH, value = "file")
            },
            required = false,
            persist = false)
    private String image = "auto";

    @Parameter(
            label = "Together with",
            description = "Other meshes to draw translucent, as names or files between commas.",
            attrs = {@Attr(name = Key.MAIN, value = "1"), @Attr(name = Key.OTHER_MESH)},
            required = false,
            persist = false)
    private String context = "none";

    /** Declared in {@link RenderKeys}. */
    @Parameter(attrs = @Attr(name = Key.MAIN, value = "2"), required = false, persist = false)
    private @Nullable String colour;

    @Parameter(attrs = @Attr(name = Key.MAIN, value = "3"), required = false, persist = false)
    private @Nullable String cut;

    @Parameter(attrs = @Attr(name = Key.MAIN, value = "4"), required = false, persist = false)
    private @Nullable String slice;

    @Parameter(required = false, persist = false)
    private @Nullable String colour_range, cut_at, hide, opacity, level, shading, edges, show_axes, backdrop;
    @Parameter(required = false, persist = false)
    private @Nullable String view, centre, span, picture_size, turn;

    private final RenderKeys renderKeys = new RenderKeys();
    private final List<String> stackArguments = new ArrayList<>();
    private final List<ViewerFrame> frames = new ArrayList<>();
    private String meshName = "";

    @Override
    List<Key> listSharedKeys() {
        return ParameterFields.listKeys(renderKeys);
    }

    @Override
    boolean acceptOtherArgument(String argument) {
        return MeshDisplay.selectsStack(argument) && stackArguments.add(argument);
    }

    @Override
    void checkOutputs(FileNames names) {
        RenderSettings settings = renderKeys.getSettings();
        if (!snapshot.isEmpty()) {
            Picture.checkWritable(names.resolvePath("snapshot", snapshot), settings);
        } else if (GraphicsEnvironment.isHeadless() && settings.getFrameCount() == 0) {
            throw new InputException("There is no display to show the mesh on. Give snapshot=FILE.png.");
        }
    }

    @Override
    boolean processesEachFrame() {
        return opensViewer() || super.processesEachFrame();
    }

    @Override
    void processMesh(String name, MeshResult result, Task task) {
        RenderSettings settings = renderKeys.getSettings();
        SourceStack stack = settings.showsSlice() || opensViewer() ? findStack(result, task) : null;
        meshName = name;
        if (opensViewer()) {
            frames.add(new ViewerFrame(result, stack));
            if (getSeriesFrame() == 0) {
                finishSeries(task);
            }
            return;
        }
        Picture picture = new Picture(
                result,
                stack == null ? null : stack.volume,
                settings,
                createSession().findContext(context, result, task));
        if (snapshot.isEmpty()) {
            OutputImages.show(picture.image(task));
            task.log(ExtractionOutputs.TURNTABLE_MESSAGE);
        } else {
            picture.save(snapshot, task);
        }
    }

    @Override
    void finishSeries(Task task) {
        if (opensViewer()) {
            Viewer.show(meshName, createSession(), new ArrayList<>(frames), context, renderKeys.getSettings(), task);
            frames.clear();
        }
    }

    private boolean opensViewer() {
        return snapshot.isEmpty() && renderKeys.getSettings().getFrameCount() == 0;
    }

    private ViewerSession createSession() {
        List<String> arguments = stackArguments.stream()
                .map(argument -> argument.split("=", 2))
                .map(pair -> MacroOptions.formatArgument(pair[0], pair[pair.length - 1]))
                .collect(Collectors.toList());
        if (!ValueParser.isAuto(image)) {
            arguments.add(MacroOptions.formatArgument("image", image));
        }
        return new ViewerSession(meshName, arguments);
    }

    /** Without a name, it is the open image that the summary names, read as it was for the mesh. */
    private @Nullable SourceStack findStack(MeshResult result, Task task) {
        ImageKeys imageKeys = MeshDisplay.findStackKeys(result, image, stackArguments);
        if (imageKeys == null) {
            return null;
        }
        imageKeys.followSeries(getSeriesFrame());
        try {
            InputStack source = imageKeys.readStack(task.withoutMessages());
            return new SourceStack(
                    imageKeys.getImage(), source.withRegion(result.getFrame().align(source.getVolume()), "", null));
        } catch (InputException e) {
            if (renderKeys.getSettings().showsSlice() || !ValueParser.isAuto(image)) {
                throw e;
            }
            // An image that has changed since must not keep the viewer from opening.
            return null;
        }
    }
}
