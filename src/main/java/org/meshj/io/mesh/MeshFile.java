package org.meshj.io.mesh;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Placement;
import org.meshj.image.CoordinateFrame;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.MeshView;
import org.meshj.mesh.PointMap;
import org.meshj.mesh.TransformedMesh;
import org.meshj.mesh.solver.CellSubset;
import org.meshj.mesh.solver.Materials;
import org.meshj.mesh.solver.ModulusLaw;
import org.meshj.mesh.solver.SolverModel;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** A mesh with what a file may hold beside it. */
public final class MeshFile implements Serializable {
    private static final long serialVersionUID = 1L;

    final MeshView mesh;
    final @Nullable IntUnaryOperator objects;
    final @Nullable IntUnaryOperator colours;
    public final float @Nullable [] intensities;

    /** For a surface: 0xRRGGBB for each corner of each triangle, in place of the labels' colours. */
    final int @Nullable [] cornerColours;

    /** Null unless materials or a load were requested. */
    final @Nullable SolverModel model;

    private final int @Nullable [] cellsBehind;
    private final CoordinateFrame frame;
    private final Map<Integer, String> labelNames;
    private final List<PointMap> maps;

    /**
     * Describes a file's content.
     *
     * @param objects for each cell, its row's label in the objects table, unless that is the cell's own label
     * @param colours 0xRRGGBB for a label, if the mesh is of a label image
     */
    public MeshFile(
            MeshView mesh, String unit, @Nullable IntUnaryOperator objects, @Nullable IntUnaryOperator colours) {
        this(
                mesh,
                CoordinateFrame.ofUnit(unit),
                Collections.emptyMap(),
                objects,
                colours,
                null,
                null,
                null,
                Collections.emptyList(),
                null);
    }

    private MeshFile(
            MeshView mesh,
            CoordinateFrame frame,
            Map<Integer, String> labelNames,
            @Nullable IntUnaryOperator objects,
            @Nullable IntUnaryOperator colours,
            float @Nullable [] intensities,
            int @Nullable [] cornerColours,
            int @Nullable [] cellsBehind,
            List<PointMap> maps,
            @Nullable SolverModel model) {
        this.model = model;
        this.cellsBehind = cellsBehind;
        this.cornerColours = cornerColours;
        this.maps = maps;
        this.mesh = mesh;
        this.frame = frame;
        this.labelNames = labelNames;
        this.objects = objects;
        this.colours = colours;
        this.intensities = intensities;
    }

    /** Throws if the mesh is not in memory. */
    public Mesh getMesh() {
        if (!(mesh instanceof Mesh)) {
            throw new InputException(
                    "The mesh is not in memory, so it can only be saved whole, in a format such as .vtu.");
        }
        return (Mesh) mesh;
    }

    public MeshView getView() {
        return mesh;
    }

    public boolean isInMemory() {
        return mesh instanceof Mesh;
    }

    public String getUnit() {
        return frame.getUnit();
    }

    public CoordinateFrame getFrame() {
        return frame;
    }

    public MeshFile withFrame(CoordinateFrame newFrame) {
        return new MeshFile(
                mesh, newFrame, labelNames, objects, colours, intensities, cornerColours, cellsBehind, maps, model);
    }

    /** Returns the names that a file gave its labels. */
    public Map<Integer, String> getLabelNames() {
        return labelNames;
    }

    public MeshFile withLabelNames(Map<Integer, String> names) {
        return new MeshFile(mesh, frame, names, objects, colours, intensities, cornerColours, cellsBehind, maps, model);
    }

    public @Nullable IntUnaryOperator getColours() {
        return colours;
    }

    public int[] getCellObjects() {
        return objects == null
                ? getMesh().labels()
                : IntStream.range(0, getMesh().cellCount()).map(objects).toArray();
    }

    public IndexGroups groupCellsByObject() {
        return IndexGroups.ofValues(getCellObjects());
    }

    /** With a value for each cell. */
    public MeshFile withIntensities(float[] values) {
        return new MeshFile(mesh, frame, labelNames, objects, colours, values, cornerColours, cellsBehind, maps, model);
    }

    MeshFile withModel(SolverModel newModel) {
        return new MeshFile(
                mesh, frame, labelNames, objects, colours, intensities, cornerColours, cellsBehind, maps, newModel);
    }

    /** Returns the model; without one, a material for each label with modulus 1 and Poisson's ratio 0. */
    SolverModel getModelOrPlaceholder(Task task) {
        return model != null ? model : new SolverModel(Materials.ofLabels(mesh, ModulusLaw.UNIT, 0, task), null);
    }

    /** Returns a scale model: the coordinates times {@code factor} are mm, and no longer relate to an image. */
    public MeshFile scaleToMillimetres(double factor) {
        return new MeshFile(
                TransformedMesh.of(mesh, Placement.createScaling(factor, factor, factor)),
                CoordinateFrame.ofUnit("mm"),
                labelNames,
                objects,
                colours,
                intensities,
                cornerColours,
                cellsBehind,
                maps,
                model);
    }

    public MeshFile withCornerColours(int[] rgb) {
        return new MeshFile(mesh, frame, labelNames, objects, colours, intensities, rgb, cellsBehind, maps, model);
    }

    /** For the surface of a volume mesh. */
    public MeshFile asBoundary(BoundarySurface faces) {
        int[] cells = IntStream.range(0, mesh.cellCount()).map(faces::getCell).toArray();
        return new MeshFile(mesh, frame, labelNames, objects, colours, intensities, cornerColours, cells, maps, model);
    }

    /** Of a boundary, the volume mesh's cell that a triangle bounds; otherwise the cell itself. */
    public int getSourceCell(int cell) {
        return cellsBehind == null ? cell : cellsBehind[cell];
    }

    public List<PointMap> getMaps() {
        return maps;
    }

    /** With more maps, which replace those of the same names. */
    public MeshFile withMaps(List<PointMap> more) {
        Map<String, PointMap> all = new LinkedHashMap<>();
        Stream.concat(maps.stream(), more.stream()).forEach(map -> all.put(map.name, map));
        return new MeshFile(
                mesh,
                frame,
                labelNames,
                objects,
                colours,
                intensities,
                cornerColours,
                cellsBehind,
                new ArrayList<>(all.values()),
                model);
    }

    public MeshFile withObjects(@Nullable IntUnaryOperator newObjects, @Nullable IntUnaryOperator newColours) {
        return new MeshFile(
                mesh, frame, labelNames, newObjects, newColours, intensities, cornerColours, cellsBehind, maps, model);
    }

    /** The maps keep their values. A format for surfaces gets a copy of the mesh, with its vertices in a new order. */
    MeshFile scale(ExportedMesh exported, boolean copies, double scale, Task task) {
        BitSet onSurface = maps.isEmpty() ? new BitSet() : exported.findSurfaceVertices(task);
        MeshFile copy = copies && !maps.isEmpty()
                ? selectCells(IntStream.range(0, getMesh().cellCount()).toArray())
                : this;
        MeshView scaled = copies ? exported.copyCellRange(0, mesh.cellCount()) : exported;
        List<PointMap> moved = copies
                ? copy.maps
                : maps.stream()
                        .map(map -> exported.extendMap(map, onSurface::get))
                        .collect(Collectors.toList());
        return new MeshFile(
                scaled,
                frame.scale(scale),
                labelNames,
                objects,
                colours,
                intensities,
                cornerColours,
                cellsBehind,
                moved,
                model);
    }

    public MeshFile selectCells(int[] cells) {
        return selectCells(cells, (map, vertex) -> map.values[vertex]);
    }

    /** The cells of one object, which has its own side of the maps on its walls. */
    public MeshFile selectObject(int object, int[] cells) {
        return selectCells(cells, (map, vertex) -> map.getValue(object, vertex));
    }

    private MeshFile selectCells(int[] cells, ToDoubleBiFunction<PointMap, Integer> valueAt) {
        Mesh part = mesh.selectCells(cells);
        List<PointMap> partMaps = new ArrayList<>();
        for (PointMap map : maps) {
            double[] own = new double[part.vertexCount()];
            for (int at = 0; at < part.cells().length; at++) {
                own[part.cells()[at]] =
                        valueAt.applyAsDouble(map, mesh.vertex(cells[at / part.corners()], at % part.corners()));
            }
            partMaps.add(new PointMap(map.name, own));
        }
        IntUnaryOperator all = objects;
        float[] values = intensities == null ? null : CellSubset.selectValues(intensities, cells);
        int[] painted = cornerColours;
        int[] partColours = painted == null
                ? null
                : IntStream.range(0, 3 * cells.length)
                        .map(at -> painted[3 * cells[at / 3] + at % 3])
                        .toArray();
        return new MeshFile(
                part,
                frame,
                labelNames,
                all == null ? null : cell -> all.applyAsInt(cells[cell]),
                colours,
                values,
                partColours,
                cellsBehind == null
                        ? null
                        : Arrays.stream(cells).map(this::getSourceCell).toArray(),
                partMaps,
                model == null ? null : new SolverModel(model.materials.selectCells(cells), model.load));
    }

    /** One line for a header, with the unit and the coordinate frame. */
    String getComment() {
        return FrameComment.format(frame);
    }
}
