package org.meshj.render;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.measure.QualityMetrics;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/** What is to be seen of a model: a level, less the hidden objects and what a plane cuts away, in some colours. */
public final class Scene {
    /** Cut axes are 0 to 2, or this. */
    public static final int NO_CUT = -1;

    private static final int MARK = 0xff2020;

    /** Of the mesh's longest side: how far the slice reaches beyond the mesh. */
    private static final double SLICE_MARGIN = 0.1;

    private static final double CONTEXT_OPACITY = 0.2;

    public final RenderModel model;

    /** By object, from 0 to 1. After a change to this or to the next four, call {@link #update}. */
    public IntToDoubleFunction opacity = object -> 1;

    public int cutAxis = NO_CUT;

    /** Whether the model's context is drawn. */
    public boolean showsContext = true;

    /** The coordinate of the plane, or NaN for the middle of the mesh. */
    public double cutAt = Double.NaN;

    /** Gives the slice in the plane. Without a cut, that lies across z. */
    public @Nullable StackSlicer slicer;

    /** Null for the objects' own colours. */
    public @Nullable ScalarColouring colouring;

    public int background = 0xffffff;
    public boolean smooth = true;
    public boolean edges;

    RenderTriangles opaque = RenderTriangles.NONE;
    RenderTriangles translucent = RenderTriangles.NONE;
    PlaneSection outlines = PlaneSection.NONE;

    @Nullable
    SliceTexture slice;

    int marked = -1;

    private final Int2DoubleOpenHashMap opacityOfObject = new Int2DoubleOpenHashMap();
    private final Int2IntOpenHashMap colourOfObject = new Int2IntOpenHashMap();
    private int level;
    private Mesh mesh;
    private double[] box;
    private @Nullable CellFaces faces;

    public Scene(RenderModel model) {
        this.model = model;
        level = model.getLevelCount() - 1;
        mesh = model.getFinestLevel();
        box = Points.computeBoundingBox(mesh.points(), mesh.cells());
    }

    public Mesh getMesh() {
        return mesh;
    }

    /** The colouring is of one level, so it must be set again. */
    public void setLevel(int chosen) {
        if (chosen != level) {
            level = chosen;
            mesh = model.levels.get(level);
            box = Points.computeBoundingBox(mesh.points(), mesh.cells());
            faces = null;
            marked = -1;
            colouring = null;
        }
    }

    public int getObject(int cell) {
        return model.objects.get(level)[cell];
    }

    public boolean isContext(int cell) {
        return cell >= model.getOwnCellCount(level);
    }

    /** Returns the colour of each object as 0xRRGGBB; under a map or a metric, that of the object itself. */
    public Int2IntMap getObjectColours(boolean isColouredByColumn) {
        Int2IntMap colours = new Int2IntOpenHashMap();
        for (int cell = 0; cell < model.getOwnCellCount(level); cell++) {
            if (cell != marked && !colours.containsKey(getObject(cell))) {
                colours.put(
                        getObject(cell),
                        isColouredByColumn ? getColour(cell, mesh.vertex(cell, 0)) : model.getColour(getObject(cell)));
            }
        }
        return colours;
    }

    /** The least x, y and z, then the greatest. */
    public double[] getBounds() {
        return box.clone();
    }

    public int getPlaneAxis() {
        return cutAxis == NO_CUT ? 2 : cutAxis;
    }

    /** With a slice, the plane goes through the nearest voxel centres, where the voxels and the mesh are to agree. */
    public double getPlanePosition() {
        double[] place = new double[3];
        Arrays.setAll(
                place,
                axis -> axis == getPlaneAxis() && !Double.isNaN(cutAt) ? cutAt : (box[axis] + box[3 + axis]) / 2);
        return slicer == null ? place[getPlaneAxis()] : slicer.snapToVoxelCentre(place, getPlaneAxis());
    }

    /** What a camera is to take in: the whole mesh, so that a cut does not move it, and the slice's corners. */
    public double[] getExtent() {
        SliceTexture image = slice;
        if (image == null) {
            return mesh.points();
        }
        double[] points = Arrays.copyOf(mesh.points(), mesh.points().length + 3 * 4);
        for (int corner = 0; corner < 4; corner++) {
            double[] place = image.getPosition((corner & 1) * image.counts[0], (corner >> 1) * image.counts[1]);
            System.arraycopy(place, 0, points, mesh.points().length + 3 * corner, 3);
        }
        return points;
    }

    /** Marks the worst cell by a metric, and returns its centre. */
    public double[] markWorst(String metric, Task task) {
        double[] all = QualityMetrics.computePerCell(mesh, metric, task);
        double sign = QualityMetrics.isLowerBetter(metric) ? 1 : -1;
        marked = IntStream.range(0, model.getOwnCellCount(level))
                .reduce(0, (a, b) -> sign * all[b] > sign * all[a] ? b : a);
        return centreOf(marked);
    }

    /**
     * As {@link #markWorst}, for the cell nearest to a place.
     *
     * @param object whose cells are preferred, or NaN
     */
    public double[] markNearest(double[] place, double object) {
        boolean hasObject = IntStream.range(0, mesh.cellCount()).anyMatch(cell -> getObject(cell) == object);
        double nearest = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < model.getOwnCellCount(level); cell++) {
            double distance = Points.computeDistance(centreOf(cell), place);
            if (distance < nearest && (!hasObject || getObject(cell) == object)) {
                nearest = distance;
                marked = cell;
            }
        }
        return centreOf(marked);
    }

    /** Finds the triangles to draw, and reads the slice. Cells are cut whole. */
    public void update(Task task) {
        double plane = getPlanePosition();
        IntToDoubleFunction contextOpacity = object -> showsContext ? CONTEXT_OPACITY : 0;
        opacityOfObject.clear();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (cell == 0 || getObject(cell) != getObject(cell - 1)) {
                opacityOfObject.computeIfAbsent(getObject(cell), isContext(cell) ? contextOpacity : opacity);
                colourOfObject.computeIfAbsent(getObject(cell), model.colours);
            }
        }
        double[] opacities = new double[mesh.cellCount()];
        task.forEachRange("Rendering", opacities.length, (start, end) -> {
            for (int cell = start; cell < end; cell++) {
                opacities[cell] = isCutAway(cell, plane) ? 0 : getOpacity(cell);
            }
        });
        FacePredicate isWall = (cell, neighbour) -> getObject(cell) != getObject(neighbour);
        opaque = facesOf(cell -> opacities[cell] == 1, (cell, neighbour) -> opacities[neighbour] < 1, task);
        translucent = facesOf(
                cell -> opacities[cell] > 0 && opacities[cell] < 1,
                (cell, neighbour) -> opacities[neighbour] == 0 || isWall.test(cell, neighbour),
                task);
        slice = null;
        outlines = PlaneSection.NONE;
        if (slicer != null) {
            double margin = SLICE_MARGIN
                    * IntStream.range(0, 3)
                            .mapToDouble(axis -> box[3 + axis] - box[axis])
                            .max()
                            .orElse(0);
            double[] wider = new double[box.length];
            Arrays.setAll(wider, i -> box[i] + (i < 3 ? -margin : margin));
            slice = slicer.extractSlice(getPlaneAxis(), plane, wider, task);
            IntPredicate crosses = cell -> opacities[cell] > 0 && reaches(cell, plane, 1) && reaches(cell, plane, -1);
            outlines = new PlaneSection(facesOf(crosses, isWall, task), getPlaneAxis(), plane);
        }
    }

    double getOpacity(int cell) {
        return opacityOfObject.get(getObject(cell));
    }

    int getColour(int cell, int vertex) {
        if (cell == marked) {
            return MARK;
        }
        return colouring == null || isContext(cell)
                ? colourOfObject.get(getObject(cell))
                : colouring.scale.getColour(colouring.getValue(cell, vertex));
    }

    /** With a slice, the renderer cuts instead, on whichever side faces the viewer. */
    private boolean isCutAway(int cell, double plane) {
        return cutAxis != NO_CUT && slicer == null && centreOf(cell, cutAxis) > plane;
    }

    /** Whether a cell has a corner in the plane, or on the side that a sign gives. */
    private boolean reaches(int cell, double plane, int sign) {
        for (int corner = 0; corner < mesh.corners(); corner++) {
            if (sign * (mesh.coordinate(mesh.vertex(cell, corner), getPlaneAxis()) - plane) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** The triangles of some cells. Of a volume, those are the outer faces, and the inner ones that pass a test. */
    private RenderTriangles facesOf(IntPredicate isChosen, FacePredicate isBare, Task task) {
        IntArrayList corners = new IntArrayList();
        IntArrayList owners = new IntArrayList();
        if (mesh.corners() == Mesh.TRIANGLE) {
            IntStream.range(0, mesh.cellCount()).filter(isChosen).forEach(cell -> {
                corners.addElements(corners.size(), mesh.cells(), 3 * cell, 3);
                owners.add(cell);
            });
        } else {
            CellFaces all = faces != null ? faces : new CellFaces(mesh, task);
            faces = all;
            for (int face = 0; face < all.getFaceCount(); face++) {
                task.pollCancellation(face);
                int cell = all.getCell(face);
                if (isChosen.test(cell)
                        && (all.getOppositeFace(face) == TetComplex.NONE
                                || isBare.test(cell, all.getCell(all.getOppositeFace(face))))) {
                    // The diagonal of a quad is the last side of each of its halves.
                    for (int i = 0; i < 3 * (all.getEdgeCount() - 2); i++) {
                        corners.add(all.getVertex(face, (i - i / 3) % all.getEdgeCount()));
                    }
                    while (3 * owners.size() < corners.size()) {
                        owners.add(cell);
                    }
                }
            }
        }
        return owners.isEmpty()
                ? RenderTriangles.NONE
                : new RenderTriangles(mesh.points(), corners.toIntArray(), owners.toIntArray());
    }

    private interface FacePredicate {
        boolean test(int cell, int neighbour);
    }

    private double[] centreOf(int cell) {
        return new double[] {centreOf(cell, 0), centreOf(cell, 1), centreOf(cell, 2)};
    }

    private double centreOf(int cell, int axis) {
        double sum = 0;
        for (int corner = 0; corner < mesh.corners(); corner++) {
            sum += mesh.coordinate(mesh.vertex(cell, corner), axis);
        }
        return sum / mesh.corners();
    }
}
