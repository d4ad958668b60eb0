package org.meshj.pipeline.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Volume;
import org.meshj.mesh.PointMap;
import org.meshj.pipeline.MeshResult;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/** Which values are measured at the vertices of a surface, and how. An instance is immutable. */
public final class MapOptions {
    final List<String> names = new ArrayList<>();

    @Nullable
    Double curvatureRadius;

    double depth;

    @Nullable
    Volume intensity;

    private @Nullable DistanceTarget target;

    @Nullable
    SmoothReferenceSurface smoothReference;

    boolean listsVertices;

    /** "none", or a list of mean_curvature, gaussian_curvature, thickness, local_thickness, intensity and distance. */
    public MapOptions(String list) {
        for (String word : list.split(",", -1)) {
            String name = ValueParser.normalise(word);
            if (PointMap.NAMES.contains(name) && !names.contains(name)) {
                names.add(name);
            } else if (!names.contains(name) && !name.isEmpty() && !name.equals("none")) {
                throw new InputException("maps=" + list + " has \"" + word.trim() + "\", which is no map. Give none, or"
                        + " a list of " + String.join(", ", PointMap.NAMES) + ".");
            }
        }
    }

    /** Returns options for these maps, which may be none. */
    public static MapOptions of(MapType... types) {
        return new MapOptions(Arrays.stream(types).map(MapType::getName).collect(Collectors.joining(",")));
    }

    /** The scale of curvature, in the mesh's unit. By default it follows the voxels and the triangles. */
    public MapOptions withCurvatureRadius(double length) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InputException(
                    "curvature_radius=" + Numbers.formatBrief(length) + " is not a radius. Give one above 0, or auto.");
        }
        return changed(copy -> copy.curvatureRadius = length);
    }

    /** How far to each side of the surface the intensity is averaged. By default it is taken at the surface. */
    public MapOptions withDepth(double length) {
        if (!(length >= 0 && Double.isFinite(length))) {
            throw new InputException("depth=" + Numbers.formatBrief(length) + " is not a length. Give 0 or more.");
        }
        return changed(copy -> copy.depth = length);
    }

    /** The image of the map intensity, calibrated as the mesh is. A job takes the meshed one by default. */
    public MapOptions withIntensity(Volume image) {
        return changed(copy -> copy.intensity = image);
    }

    /** What the map distance is measured to. The name stands for it in messages and in the summary's keys. */
    public MapOptions withTarget(MeshResult mesh, String name) {
        return changed(copy -> copy.target = mesh.toDistanceTarget(name));
    }

    /** Whether the result's tables include {@code vertices}. */
    public MapOptions withVertexTable(boolean isIncluded) {
        return changed(copy -> copy.listsVertices = isIncluded);
    }

    /** What stands in for a surface that keeps the steps of the voxels. */
    @Internal
    public MapOptions withSmoothReference(SmoothReferenceSurface smooth) {
        return changed(copy -> copy.smoothReference = smooth);
    }

    @Internal
    public boolean hasMap(String map) {
        return names.contains(map);
    }

    @Internal
    public boolean needsSmoothSurface() {
        return hasMap("thickness")
                || hasMap("local_thickness")
                || hasMap("mean_curvature")
                || hasMap("gaussian_curvature");
    }

    @Internal
    public boolean isEmpty() {
        return names.isEmpty() && !listsVertices;
    }

    /** With the meshed image, unless there is another. Throws for what is bound to fail after the meshing. */
    @Internal
    public MapOptions withDefaultIntensity(Volume meshed) {
        if (hasMap("distance")) {
            getTarget().getSurface();
        }
        return intensity == null ? withIntensity(meshed) : this;
    }

    /** Only the maps whose columns a text names. */
    @Internal
    public MapOptions retainMapsNamedIn(String text) {
        return changed(copy -> {
            copy.names.removeIf(name -> !text.contains(name + "_"));
            copy.listsVertices = false;
        });
    }

    /** Throws if there is none. */
    DistanceTarget getTarget() {
        if (target == null) {
            throw new InputException("maps=distance needs a mesh to measure to. Give its name or its file as to=.");
        }
        return target;
    }

    private MapOptions changed(Consumer<MapOptions> change) {
        MapOptions copy = new MapOptions(String.join(",", names));
        copy.curvatureRadius = curvatureRadius;
        copy.depth = depth;
        copy.intensity = intensity;
        copy.target = target;
        copy.smoothReference = smoothReference;

        copy.listsVertices = listsVertices;
        change.accept(copy);
        return copy;
    }
}
