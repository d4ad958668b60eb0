package org.meshj.fiji.parameters;

import java.util.Optional;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.output.ExtractionOutputs;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.io.mesh.MeshFormat;
import org.meshj.pipeline.SaveOptions;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys that say where an extracted mesh, its tables and its picture go. */
public final class OutputKeys {
    @Parameter(
            label = "Save mesh as (optional)",
            description =
                    "A .vtu, .stl, .ply, .inp, .msh or other file. {image}, {frame}, {label}, {level} are filled in.",
            attrs = {@Attr(name = Key.MAIN, value = "90"), @Attr(name = Key.PATH, value = "file")})
    private String save = "";

    @Parameter(
            label = "Save tables in folder",
            description = "A folder for the tables, each as NAME.csv.",
            attrs = {@Attr(name = Key.PATH, value = "folder"), @Attr(name = Key.GROUP, value = "Measurements")})
    private String tables = "";

    @Parameter(
            label = "Copy to Results",
            description = "The table that replaces ImageJ's Results, for getResult.",
            choices = {"none", "summary", "objects", "quality", "contacts", "checks", "vertices", "tracks", "parents"},
            attrs = @Attr(name = Key.GROUP, value = "Measurements"))
    private String results = "none";

    @Parameter(
            label = "Name in the workspace",
            description = "The mesh's name in the workspace, where it replaces one of that name. auto: the image's.")
    private String name = "auto";

    @Parameter(
            label = "Draw the mesh over the slices",
            description = "Adds the mesh's outlines to the image's overlay. auto: for a gray stack that is on screen.",
            attrs = {@Attr(name = Key.MAIN, value = "40"), @Attr(name = Key.SUGGESTIONS, value = "auto,true,false")})
    private String overlay = "auto";

    @Parameter(
            label = "Scale on saving",
            description = "Multiplies the saved coordinates, as by 1e-6 from microns to metres.")
    private String scale = "1";

    @Parameter(
            label = "Size for printing (mm)",
            description = "Scales the saved mesh so that the longest side of its bounding box has this length in mm.",
            attrs = @Attr(name = Key.SUGGESTIONS, value = "none,50,100"))
    private String print_size = "none";

    @Parameter(
            label = "Order of saved elements",
            description = "2 saves tetrahedra with ten nodes.",
            attrs = @Attr(name = Key.SUGGESTIONS, value = "1,2"))
    private String order = "1";

    @Parameter(
            label = "Store the intensity",
            description =
                    "For the objects' columns, saved elements and the map: true, a channel's number, or another image.",
            attrs = {
                @Attr(name = Key.GROUP, value = "Measurements"),
                @Attr(name = Key.SUGGESTIONS, value = "false,true"),
                @Attr(name = Key.OPEN_IMAGE)
            })
    private String intensity = "false";

    @Parameter(
            label = "Save a picture as",
            description =
                    "A .png, .tif or .gif file, also headless. View Mesh's other keys for pictures can be given too.",
            attrs = {@Attr(name = Key.GROUP, value = "Picture"), @Attr(name = Key.PATH, value = "file")})
    private String snapshot = "";

    /** Only the commands that can save a volume mesh offer these. */
    public final SolverKeys solver = new SolverKeys();

    public String getMeshTemplate() {
        return save;
    }

    public String getSnapshotTemplate() {
        return snapshot;
    }

    public String getResultsTable() {
        return results;
    }

    public String getWorkspaceName() {
        return name;
    }

    /** Returns the value of {@code intensity}, unless it is false. */
    public Optional<String> getIntensity() {
        return ValueParser.isFalse(intensity) ? Optional.empty() : Optional.of(intensity);
    }

    /** Returns the value of {@code overlay}, unless it is auto. */
    public Optional<Boolean> getOverlay() {
        return ValueParser.isAuto(overlay)
                ? Optional.empty()
                : Optional.of(ValueParser.parseBoolean("overlay", overlay));
    }

    /** Returns whether any table is saved or copied to Results. */
    public boolean writesTables() {
        return !tables.isEmpty() || !results.equals("none");
    }

    /** Returns whether the mesh is saved in a format that holds only triangles. */
    public boolean savesSurfaceFormat() {
        return !save.isEmpty() && !MeshFormat.of(save).supportsVolumeCells();
    }

    public SaveOptions createSaveOptions() {
        SaveOptions options = solver.applyTo(
                new SaveOptions(ValueParser.parseNumber("scale", scale), ValueParser.parseCount("order", order, 0)));
        return print_size.trim().isEmpty() || ValueParser.normalise(print_size).equals("none")
                ? options
                : options.withPrintSize(ValueParser.parseNumber("print_size", print_size));
    }

    ExtractionOutputs createOutputs(RenderSettings settings) {
        return new ExtractionOutputs(save, tables, snapshot, settings);
    }
}
