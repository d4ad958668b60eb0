package org.meshj.fiji.parameters;

import java.util.function.Function;
import org.meshj.fiji.keys.Key;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** The keys of the per-vertex maps. */
public final class MapKeys {
    @Parameter(
            label = "Maps",
            description = "Values at vertices: none, or any of mean_curvature, gaussian_curvature, thickness,"
                    + " local_thickness, intensity, distance.",
            attrs = {
                @Attr(name = Key.GROUP, value = "Measurements"),
                @Attr(
                        name = Key.SUGGESTIONS,
                        value = "none,mean_curvature,gaussian_curvature,thickness,local_thickness,intensity,distance")
            })
    private String maps = "none";

    @Parameter(
            label = "Radius for curvature",
            description = "The scale at which curvature is measured. auto: three voxels, or edges of a file.",
            attrs = {@Attr(name = Key.GROUP, value = "Measurements"), @Attr(name = Key.LENGTH)})
    private String curvature_radius = "auto";

    @Parameter(
            label = "Depth for intensity",
            description = "How far to each side of the surface the map intensity is averaged.",
            attrs = {@Attr(name = Key.GROUP, value = "Measurements"), @Attr(name = Key.LENGTH)})
    private String depth = "0";

    @Parameter(
            label = "Distance to mesh",
            description = "What the map distance is measured to: a name in the workspace, or a mesh file.",
            attrs = {@Attr(name = Key.GROUP, value = "Measurements"), @Attr(name = Key.PATH, value = "file")})
    private String to = "";

    @Parameter(
            label = "Table of vertices",
            description = "Adds the table vertices, with the place and the maps of each vertex.",
            attrs = @Attr(name = Key.GROUP, value = "Measurements"))
    private String vertices = "false";

    /**
     * Returns the options without the intensity image and the target mesh.
     *
     * @param requiredMap a map that another key needs, or "none"
     * @param results the value of the key {@code results}, which may name the vertex table
     */
    public MapOptions createOptions(String requiredMap, String results) {
        MapOptions options = new MapOptions(requiredMap.equals("none") ? maps : maps + "," + requiredMap)
                .withDepth(ValueParser.parseNumber("depth", depth))
                .withVertexTable(ValueParser.parseBoolean("vertices", vertices) || results.equals("vertices"));
        if (options.hasMap("distance") && to.trim().isEmpty()) {
            throw new InputException("maps=distance needs a mesh to measure to. Give its name or its file as to=.");
        }
        return ValueParser.isAuto(curvature_radius)
                ? options
                : options.withCurvatureRadius(ValueParser.parseNumber("curvature_radius", curvature_radius));
    }

    /** Adds the mesh that {@code meshFinder} returns for the value of {@code to}, if a map needs it. */
    public MapOptions addTarget(MapOptions options, Function<String, MeshResult> meshFinder, Task task) {
        String name = to.trim();
        if (options.hasMap("distance")) {
            return options.withTarget(meshFinder.apply(name), name);
        }
        if (!name.isEmpty()) {
            task.log("to has no effect without maps=distance.");
        }
        return options;
    }
}
