package org.meshj.pipeline.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.image.CoordinateFrame;
import org.meshj.image.Volume;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.Contacts;
import org.meshj.measure.GridOverlap;
import org.meshj.measure.Table;
import org.meshj.measure.maps.Curvatures;
import org.meshj.measure.maps.LocalThickness;
import org.meshj.measure.maps.MapStatistics;
import org.meshj.measure.maps.MapSurface;
import org.meshj.measure.maps.NearestVertices;
import org.meshj.measure.maps.SignedDistances;
import org.meshj.measure.maps.SurfaceIntensities;
import org.meshj.measure.maps.Thickness;
import org.meshj.measure.shape.ObjectSurfaces;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointMap;
import org.meshj.mesh.TransformedMesh;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** The maps of one result. */
public final class MapComputation {
    /** The automatic radius of curvature, in voxels or edges: the least that spans the steps of the grid. */
    private static final double AUTO_RADIUS = 3;

    /** In volume over area. A plate's mean thickness is 2, and that of any convex body at least as much. */
    private static final double LEAST_THICKNESS = 1.5;

    private final MapOptions options;
    private final CoordinateFrame frame;
    private final Task task;
    private final List<Table> tables;
    private final Table summary;
    private final Table objects;
    private final boolean[] hasSharpEdge;
    private final List<PointMap> maps = new ArrayList<>();
    private final StringBuilder keys = new StringBuilder();
    private @Nullable Curvatures curvatures;
    private @Nullable MapSurface smooth;
    private @Nullable NearestVertices nearest;
    private @Nullable MapSurface measured;
    private @Nullable MapTransfer transfer;

    /**
     * Makes the maps.
     *
     * @param geometry null for a mesh that has no surface in memory
     * @param details the result's tables, the objects first; they stay as they are
     */
    public MapComputation(
            MapOptions options,
            @Nullable MapGeometry geometry,
            Table summary,
            List<Table> details,
            CoordinateFrame frame,
            Task task) {
        this.options = options;
        this.summary = summary;
        this.frame = frame;
        this.task = task;
        tables = details.stream()
                .filter(table -> !table.name().equals(VertexTable.NAME))
                .map(Table::copy)
                .collect(Collectors.toList());
        objects = tables.get(0);
        hasSharpEdge = new boolean[objects.rows()];
        if (!options.names.isEmpty()) {
            keys.append(" maps=").append(String.join(",", options.names));
        }
        if (geometry == null) {
            addUnknown();
        } else if (!options.names.isEmpty()) {
            measure(geometry);
        }
    }

    /** With the maps, in place of any of the same names. */
    public MeshFile addMapsTo(MeshFile file) {
        if (measured == null) {
            return file;
        }
        if (measured.isBuiltFrom(file.getMesh())) {
            return MapTransfer.transferToSourceMesh(measured, file, maps, task);
        }
        if (transfer == null) {
            transfer = new MapTransfer(measured.points, measured.objectOfVertex, task);
        }
        return transfer.transferTo(file, maps, task);
    }

    /** The tables with the maps' columns, and with that of a surface's vertices if it was asked for. */
    public List<Table> getTables(MeshFile surface) {
        List<Table> all = new ArrayList<>(tables);
        if (options.listsVertices && surface.isInMemory()) {
            all.add(VertexTable.of(surface));
        }
        return all;
    }

    /** Returns a copy of the summary, whose keys repeat the maps too. */
    public Table getSummary() {
        Table copy = summary.copy();
        for (int row = 0; row < copy.rows() && copy.isText("keys") && keys.length() > 0; row++) {
            String others = copy.text("keys", row).replaceFirst(" maps=.*", "");
            copy.set("keys", row, others + keys);
        }
        return copy;
    }

    private void addUnknown() {
        task.log("The mesh has no surface in memory, so it gets no maps and no table of vertices."
                + " The maps' columns are NaN.");
        for (String name : options.names) {
            if (name.equals("intensity")) {
                objects.putColumn("intensity_inside", row -> Double.NaN);
            }
            Arrays.asList("_mean", "_min", "_max").forEach(end -> objects.putColumn(name + end, row -> Double.NaN));
            contacts().forEach(table -> table.putColumn(name + "_mean", row -> Double.NaN));
        }
    }

    private List<Table> contacts() {
        return tables.stream().filter(table -> table.name().equals("contacts")).collect(Collectors.toList());
    }

    private void measure(MapGeometry geometry) {
        ObjectSurfaces rows = new ObjectSurfaces(geometry.surface, cell -> geometry.objectOfTriangle[cell], objects);
        MapSurface surface = new MapSurface(rows, objects, geometry.caps, task);
        if (geometry.hasStaircase && options.needsSmoothSurface()) {
            extractSmoothReference(surface);
        }
        for (String name : options.names) {
            if (name.equals(LocalThickness.NAME)) {
                maps.add(new PointMap(name, measureLocalThickness(surface)));
            } else {
                double[] values = valuesOf(name, surface, geometry);
                MapStatistics.addToObjects(objects, name, surface, values);
                maps.add(new PointMap(name, values));
            }
        }
        for (Table contacts : contacts()) {
            int[] known = geometry.surface.getOuterLabels();
            int[] beyond = known != null ? known : Contacts.findOppositeLabels(geometry.surface, task);
            // The contacts are those of labels, which need not be the objects of a gray stack.
            maps.forEach(map -> MapStatistics.addToContacts(
                    contacts, map.name, surface, map.values, geometry.surface.labels(), beyond, task));
        }
        measured = surface;
        if (options.hasMap("thickness")) {
            warnOfLowThickness();
        }
    }

    /** Adds the columns, which are statistics over the volume, and returns the values at the vertices. */
    private double[] measureLocalThickness(MapSurface surface) {
        LocalThickness thickness = new LocalThickness(smooth == null ? surface : smooth, task);
        thickness.addColumns(objects, nearest == null ? row -> row : nearest::getMatchingRow);
        double mean = LocalThickness.computeOverallMean(objects);
        if (!Double.isNaN(mean)) {
            task.log("The mean local thickness over the volume of all objects is "
                    + Numbers.formatExact(Numbers.round(mean, 4)) + " " + frame.getUnit() + ".");
        }
        return nearest == null ? thickness.getVertexValues() : nearest.transferMap(thickness.getVertexValues());
    }

    private void extractSmoothReference(MapSurface surface) {
        SmoothReferenceSurface walls = options.smoothReference;
        if (walls == null) {
            task.warn("This surface keeps steps of the voxels, which distort thickness and curvature. Name those maps"
                    + " in the run that extracts the mesh, which measures them on the image's smooth walls.");
            return;
        }
        task.log("This method keeps steps of the voxels. So thickness and curvature are measured on the surface of"
                + " method=walls, and each vertex gets the nearest value.");
        smooth = walls.extractSurface(task.withoutCluster());
        nearest = new NearestVertices(surface, smooth, walls.isOfLabels, task);
    }

    private void warnOfLowThickness() {
        long count = IntStream.range(0, objects.rows())
                // Caps can leave values only on an object's thin parts. Then it takes a sharp edge to raise doubt.
                .filter(row -> objects.number("touches_border", row) != 1 || hasSharpEdge[row])
                .filter(row -> objects.number("thickness_mean", row) * objects.number("area", row)
                        < LEAST_THICKNESS * objects.number("volume", row))
                .count();
        if (count > 0) {
            boolean isMeasuredOnWalls =
                    smooth != null || summary.text("method", 0).equals("walls");
            task.warn("The thickness of " + Numbers.formatCount(count, "object")
                    + " is that of steps or sharp edges in the surface, and far below the body's. "
                    + (isMeasuredOnWalls
                            ? "Smooth the objects in the image first."
                            : "Use a smooth, fine surface, as method=walls gives."));
        }
    }

    private double[] valuesOf(String name, MapSurface surface, MapGeometry geometry) {
        double voxel = geometry.maxVoxelSide;
        switch (name) {
            case "mean_curvature":
                return ofShape(surface, even -> curvaturesOf(even, voxel).mean);
            case "gaussian_curvature":
                return ofShape(surface, even -> curvaturesOf(even, voxel).gaussian);
            case "thickness":
                return ofShape(
                        surface,
                        even -> Thickness.of(
                                even, even == surface ? hasSharpEdge : new boolean[even.getRowCount()], task));
            case "intensity":
                return intensitiesOf(surface, geometry);
            default:
                return distancesOf(surface);
        }
    }

    private double[] ofShape(MapSurface surface, Function<MapSurface, double[]> map) {
        return smooth == null || nearest == null ? map.apply(surface) : nearest.transferMap(map.apply(smooth));
    }

    private Curvatures curvaturesOf(MapSurface surface, double voxel) {
        if (curvatures == null) {
            double radius = options.curvatureRadius != null
                    ? options.curvatureRadius
                    : Numbers.round(AUTO_RADIUS * (voxel > 0 ? voxel : surface.getMeanEdgeLength()), 3);
            task.log("Curvature is measured with curvature_radius=" + Numbers.formatExact(radius) + ".");
            keys.append(" curvature_radius=").append(Numbers.formatExact(radius));
            curvatures = new Curvatures(surface, radius, voxel, task);
        }
        return curvatures;
    }

    private double[] intensitiesOf(MapSurface surface, MapGeometry geometry) {
        if (options.intensity == null) {
            throw new InputException("maps=intensity needs an image. Give its title or path as intensity=.");
        }
        Volume image = frame.align(options.intensity);
        GridOverlap.requireOverlap(geometry.surface, image, image.getGrid().getPlacement());
        SurfaceIntensities intensities = new SurfaceIntensities(surface, image, task);
        double[] inside = intensities.computeInteriorMeans(task);
        objects.putColumn("intensity_inside", row -> inside[row]);
        keys.append(options.depth > 0 ? " depth=" + Numbers.formatExact(options.depth) : "");
        if (!intensities.coversSurface()) {
            task.warn("Part of the mesh lies outside \"" + image.name() + "\", and has no intensity.");
        }
        return intensities.sampleOnSurface(options.depth, task);
    }

    private double[] distancesOf(MapSurface surface) {
        DistanceTarget target = options.getTarget();
        Mesh mesh = target.getSurface();
        String name = target.name;
        CoordinateFrame targetFrame = target.frame;
        if (frame.getUnitFactorFrom(targetFrame) != 1) {
            task.log("to=" + name + " is in " + targetFrame.getUnit() + ", and was converted to " + frame.getUnit()
                    + ".");
        }
        mesh = TransformedMesh.of(mesh, frame.getTransformFrom(targetFrame));
        if (!target.isClosed) {
            task.warn("to=" + name + " is open or unoriented and has no inside, so the distances have no sign.");
        }
        keys.append(" to=").append(name.contains(" ") ? "[" + name + "]" : name);
        return SignedDistances.of(surface.points, mesh, target.isClosed, task);
    }
}
