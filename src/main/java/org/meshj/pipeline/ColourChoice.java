package org.meshj.pipeline;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.QualityMetrics;
import org.meshj.measure.Table;
import org.meshj.measure.Units;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointMap;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.render.ColourScale;
import org.meshj.render.RenderModel;
import org.meshj.render.ScalarColouring;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

/** The keys {@code colour} and {@code colour_range}: what a mesh is coloured by. An instance is immutable. */
public final class ColourChoice {
    public static final String LABEL = "label";

    /** The metric volume, whose name the objects' column has taken. */
    private static final String CELL_VOLUME = "cell_volume";

    /** Of the area, at each end of a map. A crease would otherwise use up the whole scale. */
    private static final double OUTLYING_SHARE = 0.01;

    private static final int SAMPLES = 100_000;

    private final String name;
    private final double @Nullable [] range;

    /** Throws for a name that no mesh has. The range is "auto" or "low,high". */
    public ColourChoice(String colour, String rangeText) {
        name = ValueParser.normalise(colour);
        if (!Units.isKnown(name)) {
            throw new InputException("colour=" + colour + " is nothing to colour by. Give label, a column of objects"
                    + " such as volume, a map such as mean_curvature, or a metric such as radius_ratio.");
        }
        range = ValueParser.isAuto(rangeText)
                ? null
                : ValueParser.parseNumbers("colour_range", rangeText, 2, "low,high");
        if (range != null && !(range[0] < range[1] && Double.isFinite(range[1] - range[0]))) {
            throw new InputException("colour_range=" + rangeText + " is an empty range. Put the lower end first.");
        }
    }

    /** The label, then the maps, the objects' columns and the metrics. */
    public static List<String> listChoices(MeshResult result) {
        List<String> names = new ArrayList<>(result.maps());
        Table objects = result.table("objects");
        objects.columns().stream()
                .filter(column -> !objects.isText(column) && !column.equals(LABEL))
                .forEach(names::add);
        QualityMetrics.getMetricNames(result.mesh())
                .forEach(metric -> names.add(metric.equals("volume") ? CELL_VOLUME : metric));
        names.add(0, LABEL);
        return names;
    }

    public boolean isLabel() {
        return name.equals(LABEL);
    }

    /** The map that the colours come from, directly or through a column. */
    public Optional<String> findMap() {
        return Optional.of(name.equals("intensity_inside") ? "intensity" : Units.getQuantity(name))
                .filter(PointMap.NAMES::contains);
    }

    /** The metric that is chosen, if one of that mesh is. */
    public Optional<String> findMetric(Mesh mesh) {
        return Optional.of(name.equals(CELL_VOLUME) ? "volume" : name)
                .filter(metric -> !name.equals("volume")
                        && QualityMetrics.getMetricNames(mesh).contains(metric));
    }

    /** Adds the map if it is lacking and the mesh alone gives it. Throws if the mesh then has no such quantity. */
    public MeshResult addRequiredMap(MeshResult result, Task task) {
        if (isLabel() || listChoices(result).contains(name)) {
            return result;
        }
        MapOptions lacking = new MapOptions(findMap().orElse("none"));
        if (lacking.needsSmoothSurface()) {
            return result.withMaps(lacking, task);
        }
        throw new InputException("This mesh has no " + name + " to colour by. "
                + (findMap().isPresent()
                        ? "Measure it first, with maps=" + findMap().get() + "."
                        : "Use one of: " + String.join(", ", listChoices(result)) + "."));
    }

    /** For one level of a result that has been {@link #addRequiredMap}; null for the labels' own colours. */
    public @Nullable ScalarColouring createColouring(MeshResult result, int level, Task task) {
        return createColouring(result, result.getLevelFiles().get(level), task);
    }

    /** A level or the surface of a result, with the colour of each corner of its triangles. */
    MeshFile addCornerColours(MeshResult result, MeshFile surface, Task task) {
        ScalarColouring colouring = createColouring(result, surface, task);
        RenderModel model = RenderModels.of(surface);
        int[] vertices = surface.getMesh().cells();
        int[] colours = new int[vertices.length];
        task.forEachRange("Colouring", vertices.length, (start, end) -> {
            for (int at = start; at < end; at++) {
                colours[at] = colouring == null
                        ? model.getColour(model.getFinestObject(at / 3))
                        : colouring.scale.getColour(colouring.getValue(at / 3, vertices[at]));
            }
        });
        return surface.withCornerColours(colours);
    }

    private @Nullable ScalarColouring createColouring(MeshResult result, MeshFile file, Task task) {
        if (isLabel()) {
            return null;
        }
        Optional<String> metric = findMetric(result.mesh());
        if (metric.isPresent()) {
            Mesh cells = file.getMesh().corners() == result.mesh().corners() ? file.getMesh() : result.mesh();
            double[] values = QualityMetrics.computePerCell(cells, metric.get(), task);
            return of(file, (cell, vertex) -> values[file.getSourceCell(cell)], values, 0);
        }
        return PointMap.NAMES.contains(name)
                ? ofMap(file, result.getSurfaceFile())
                : ofColumn(file, result.table("objects"));
    }

    /** Only the finest level has maps. */
    private ScalarColouring ofMap(MeshFile file, MeshFile surface) {
        int[] objectOfCell = file.getCellObjects();
        return mapOf(file)
                .map(map -> of(
                        file,
                        (cell, vertex) -> map.getValue(objectOfCell[cell], vertex),
                        sampledByArea(surface),
                        OUTLYING_SHARE))
                .orElseGet(() -> of(file, (cell, vertex) -> Double.NaN, new double[0], 0));
    }

    private Optional<PointMap> mapOf(MeshFile file) {
        return file.getMaps().stream().filter(map -> map.name.equals(name)).findFirst();
    }

    /** A value for each equal share of the area: specks have many vertices, but little of them is seen. */
    private double[] sampledByArea(MeshFile surface) {
        Mesh mesh = surface.getMesh();
        int[] objectOfCell = surface.getCellObjects();
        double[] normal = new double[3];
        double[] areaBefore = new double[mesh.cellCount() + 1];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Points.computeNormal(
                    mesh.points(), mesh.vertex(cell, 0), mesh.vertex(cell, 1), mesh.vertex(cell, 2), normal);
            areaBefore[cell + 1] = areaBefore[cell] + Points.length(normal);
        }
        double[] samples = new double[SAMPLES];
        Optional<PointMap> map = mapOf(surface);
        for (int i = 0, cell = 0; i < SAMPLES; i++) {
            while (areaBefore[cell + 1] < (i + 0.5) / SAMPLES * areaBefore[mesh.cellCount()]) {
                cell++;
            }
            samples[i] =
                    map.isPresent() ? map.get().getValue(objectOfCell[cell], mesh.vertex(cell, i % 3)) : Double.NaN;
        }
        return samples;
    }

    private ScalarColouring ofColumn(MeshFile file, Table objects) {
        int[] objectOfCell = file.getCellObjects();
        Int2DoubleOpenHashMap values = new Int2DoubleOpenHashMap();
        values.defaultReturnValue(Double.NaN);
        IntStream.range(0, objects.rows())
                .forEach(row -> values.put((int) objects.number(LABEL, row), objects.number(name, row)));
        return of(
                file,
                (cell, vertex) -> values.get(objectOfCell[cell]),
                values.values().toDoubleArray(),
                0);
    }

    private ScalarColouring of(MeshFile file, ScalarColouring.CornerValues values, double[] all, double outlyingShare) {
        double[] known = Arrays.stream(all).filter(Double::isFinite).sorted().toArray();
        double[] sorted = known.length == 0 ? new double[] {Double.NaN} : known;
        int last = sorted.length - 1;
        int outlying = (int) (outlyingShare * last);
        ColourScale scale = range == null
                ? new ColourScale(sorted[outlying], sorted[last - outlying])
                : new ColourScale(range[0], range[1]);
        return new ScalarColouring(Units.formatHeading(name, file.getUnit()), values, scale, sorted[0], sorted[last]);
    }
}
