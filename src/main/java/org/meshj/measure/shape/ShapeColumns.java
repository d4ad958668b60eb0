package org.meshj.measure.shape;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.geometry.SymmetricEigen;
import org.meshj.measure.Contacts;
import org.meshj.measure.Table;
import org.meshj.task.Task;

/** Adds the width, the equivalent ellipsoid, the solidity, the box and the nearest neighbour to the objects. */
public final class ShapeColumns {
    static final String STAGE = "Measuring shapes";

    private static final List<String> NAMES = Arrays.asList(
            "feret",
            "axis_a",
            "axis_b",
            "axis_c",
            "axis_a_x",
            "axis_a_y",
            "axis_a_z",
            "axis_b_x",
            "axis_b_y",
            "axis_b_z",
            "axis_c_x",
            "axis_c_y",
            "axis_c_z",
            "solidity",
            "x_min",
            "y_min",
            "z_min",
            "x_max",
            "y_max",
            "z_max",
            "nearest",
            "nearest_distance");

    /**
     * How far the hull may fall short of the vertices, as a share of the shortest semi-axis. A smooth hull then
     * has a few thousand corners however fine its mesh, and lacks under a thousandth of its volume.
     */
    private static final double HULL_TOLERANCE = 5e-4;

    private final ObjectSurfaces surfaces;
    private final Table objects;
    private final Task task;
    private final SymmetricEigen eigen = new SymmetricEigen();

    /** Clear between objects. */
    private final BitSet isTaken = new BitSet();

    private ShapeColumns(ObjectSurfaces surfaces, Table objects, Task task) {
        this.surfaces = surfaces;
        this.objects = objects;
        this.task = task;
    }

    /** With contacts, a label that touches others has the lowest of them as its nearest. */
    public static void addColumns(Table objects, ObjectSurfaces surfaces, @Nullable Contacts contacts, Task task) {
        double[][] rows = new double[objects.rows()][];
        IntFunction<int[]> touching =
                row -> contacts == null ? new int[0] : contacts.getNeighbours((int) objects.number("label", row));
        boolean searches =
                rows.length > 1 && IntStream.range(0, rows.length).anyMatch(row -> touching.apply(row).length == 0);
        NearestObjects neighbours = searches ? new NearestObjects(surfaces, task) : null;
        task.forEachWith(STAGE, rows.length, () -> {
            ShapeColumns shapes = new ShapeColumns(surfaces, objects, task);
            TriangleDistance gap = new TriangleDistance(surfaces.mesh);
            return row -> {
                DoubleArrayList figures = shapes.shapeOf(row);
                OptionalInt touched = Arrays.stream(touching.apply(row)).min();
                double[] nearest = {Double.NaN, Double.NaN};
                if (touched.isPresent()) {
                    nearest = new double[] {touched.getAsInt(), 0};
                } else if (neighbours != null) {
                    NearestObjects.Search search = neighbours.new Search(row, gap, task);
                    nearest = new double[] {objects.number("label", search.getNearestRow()), search.getDistance()};
                }
                figures.addElements(figures.size(), nearest);
                rows[row] = figures.toDoubleArray();
            };
        });
        addColumns(objects, column -> row -> rows[row][column]);
    }

    /** For objects whose surfaces are not at hand. */
    public static void addUnknownColumns(Table objects) {
        addColumns(objects, column -> row -> Double.NaN);
    }

    private static void addColumns(Table objects, IntFunction<IntToDoubleFunction> columns) {
        for (int column = 0; column < NAMES.size(); column++) {
            objects.putColumn(NAMES.get(column), columns.apply(column));
        }
    }

    /** In the order of the names. */
    private DoubleArrayList shapeOf(int row) {
        int[] triangles = surfaces.getTriangles(row);
        double[] centre = {objects.number("x", row), objects.number("y", row), objects.number("z", row)};
        Ellipsoid ellipsoid = new Ellipsoid(surfaces.mesh, triangles, centre, eigen);
        int[] vertices = verticesOf(triangles);
        double[] all = surfaces.mesh.points();
        double[] points = new double[3 * vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            System.arraycopy(all, 3 * vertices[i], points, 3 * i, 3);
        }
        double[] box = Points.computeBoundingBox(all, vertices);
        double thickness = ellipsoid.axes[2] > 0
                ? ellipsoid.axes[2]
                : Math.min(box[3] - box[0], Math.min(box[4] - box[1], box[5] - box[2]));
        ConvexHull hull = new ConvexHull(points, HULL_TOLERANCE * thickness, task);
        DoubleArrayList figures = DoubleArrayList.of(hull.computeDiameter());
        figures.addElements(figures.size(), ellipsoid.axes);
        figures.addElements(figures.size(), ellipsoid.directions);
        double solidity = objects.number("volume", row) / hull.computeVolume();
        figures.add(Double.isFinite(solidity) ? Math.min(1, solidity) : Double.NaN);
        figures.addElements(figures.size(), box);
        return figures;
    }

    private int[] verticesOf(int[] triangles) {
        IntArrayList vertices = new IntArrayList();
        int[] cells = surfaces.mesh.cells();
        // A set that is never empty does not search for its last word when a bit is cleared.
        isTaken.set(surfaces.mesh.vertexCount());
        for (int triangle : triangles) {
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                if (!isTaken.get(cells[corner])) {
                    isTaken.set(cells[corner]);
                    vertices.add(cells[corner]);
                }
            }
        }
        vertices.forEach((int vertex) -> isTaken.clear(vertex));
        return vertices.toIntArray();
    }
}
