package org.meshj.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.keys.Keys;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.parameters.ImageKeys;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.fiji.view.SourceStack;
import org.meshj.fiji.view.Viewer;
import org.meshj.fiji.view.ViewerFrame;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Space;
import org.meshj.task.Monitor;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

/** Presents a finished mesh in the workspace, the viewer and the Log. */
final class MeshDisplay {
    private MeshDisplay() {}

    /** Puts a mesh in the workspace, and opens the viewer in an interactive run. */
    static void putAndShow(String nameKey, MeshResult result, @Nullable SourceStack stack, RenderSettings settings) {
        putAndShow(nameKey, Collections.singletonList(new ViewerFrame(result, stack)), settings);
    }

    /** Puts the last frame of a series in the workspace. The viewer gets all. */
    static void putAndShow(String nameKey, List<ViewerFrame> frames, RenderSettings settings) {
        MeshResult last = frames.get(frames.size() - 1).mesh;
        String name = ValueParser.isAuto(nameKey) ? last.getFileNames().getImageName() : nameKey.trim();
        Workspace.put(name, last);
        IJ.log("MeshJ: The mesh is in the workspace as \"" + name + "\".");
        if (isInteractive() && frames.stream().allMatch(frame -> frame.mesh.isInMemory())) {
            Viewer.show(
                    name,
                    new ViewerSession(name, Collections.emptyList()),
                    frames,
                    "none",
                    settings,
                    new Task(Prefs.getThreads(), Monitor.SILENT));
        }
    }

    /** Returns whether an extraction opens the viewer. */
    static boolean isInteractive() {
        return IJ.getInstance() != null && !GraphicsEnvironment.isHeadless() && !Interpreter.isBatchMode();
    }

    /** Returns the arguments that repeat an extraction, by their keys; none for a mesh from a file. */
    static Map<String, String> getRunArguments(MeshResult result) {
        Table summary = result.table("summary");
        Map<String, String> arguments = new LinkedHashMap<>();
        if (summary.columns().contains("keys")) {
            MacroOptions.split(summary.text("keys", 0))
                    .forEach(argument -> arguments.put(MacroOptions.getKeyName(argument), argument));
        }
        return arguments;
    }

    /**
     * Returns the keys that read a mesh's stack, or null if {@code image} is auto and that stack is not open.
     *
     * @param image a title or path; auto for the image that the summary names, read as it was for the mesh
     * @param overrides arguments for keys that {@link #selectsStack} accepts
     */
    static @Nullable ImageKeys findStackKeys(MeshResult result, String image, List<String> overrides) {
        Map<String, String> arguments = ValueParser.isAuto(image) ? getRunArguments(result) : new LinkedHashMap<>();
        overrides.forEach(argument -> arguments.put(MacroOptions.getKeyName(argument), argument));
        ImageKeys keys = new ImageKeys(Space.AUTO);
        new Keys("The image", keys.listKeys())
                .setAll(arguments.values().stream()
                        .filter(MeshDisplay::selectsStack)
                        .collect(Collectors.toList()));
        if (!ValueParser.isAuto(image)) {
            keys.setImage(image);
            return keys;
        }
        String title = result.table("summary").text("image", 0);
        // Headless, the current image is in no list.
        ImagePlus current = WindowManager.getCurrentImage();
        ImagePlus meshed =
                current != null && current.getTitle().equals(title) ? current : WindowManager.getImage(title);
        keys.setImage(meshed);
        return meshed == null ? null : keys;
    }

    static boolean selectsStack(String argument) {
        return MacroOptions.getKeyName(argument).matches("channel|frame|voxel|unit|space|axes|series|resolution");
    }

    static String describeResult(MeshResult result) {
        Table summary = result.table("summary");
        int row = summary.rows() - 1;
        String unit = summary.text("unit", row);
        return "\"" + summary.text("image", row) + "\": "
                + Numbers.formatCount((long) summary.number("objects", row), "object")
                + ", " + formatElementCount((long) summary.number("cells", row), result.getCornerCount()) + ", volume "
                + Numbers.formatBrief(summary.number("volume", row)) + " " + unit + "^3, area "
                + Numbers.formatBrief(summary.number("area", row)) + " " + unit + "^2.";
    }

    private static String formatElementCount(long count, int cornerCount) {
        if (cornerCount == Mesh.TRIANGLE) {
            return Numbers.formatCount(count, "triangle");
        }
        return Numbers.formatCount(count, cornerCount == Mesh.TETRAHEDRON ? "tetrahedron" : "hexahedron")
                .replace("hedrons", "hedra");
    }
}
