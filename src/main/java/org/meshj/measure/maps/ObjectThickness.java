package org.meshj.measure.maps;

import static org.meshj.measure.maps.InscribedBalls.RADIUS;
import static org.meshj.measure.maps.InscribedBalls.STRIDE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/**
 * The local thickness of one closed object. Each point of an {@link InteriorLattice} grows a ball toward the medial
 * axis; the balls that arrive there form a {@link BallTree}, in which lattice points and vertices are looked up.
 */
final class ObjectThickness {
    /** The lattice spacing in units of volume over area: four points across a plate, and twelve across a ball. */
    private static final double RELATIVE_SPACING = 0.5;

    /** Bounds of the number of lattice points per triangle, which make the cost proportional to the mesh. */
    private static final double MIN_POINTS_PER_TRIANGLE = 0.125;

    private static final double MAX_POINTS_PER_TRIANGLE = 32;

    /** A mesh of few triangles can have any shape, so the upper bound is never below this. */
    private static final double MIN_POINT_LIMIT = 512;

    /** In lattice spacings: the maximum shift of a centre. Every part of the medial axis has points this near. */
    private static final double MAX_SHIFT = 1;

    /** In lattice spacings: the depth of the gaps between neighbouring balls, which a lookup bridges. */
    private static final double POINT_MARGIN = 1.0 / 16;

    /** The same for a vertex, which also protrudes from the balls that touch its triangles. */
    private static final double VERTEX_MARGIN = 0.25;

    /** A ball takes several distance queries, so cancellation is polled this many times as often as usual. */
    private static final int POLL_FACTOR = 64;

    private static final int BYTES_PER_POINT = 160;

    private final MapSurface surface;
    private final int row;
    private final Task task;
    private final CylinderTree boundaryTree;
    private final @Nullable CylinderTree capTree;
    private final int firstVertex;
    private final int endVertex;
    private final InteriorLattice lattice;

    /** For each lattice point, the ball that was grown from it. */
    private final double[] pointBalls;

    private final @Nullable BallTree medialBalls;

    /** The object must have a positive volume and a triangle that is no cap. */
    ObjectThickness(MapSurface surface, int row, Task task) {
        this.surface = surface;
        this.row = row;
        this.task = task;
        int[] boundary = selectTriangles(false);
        int[] caps = selectTriangles(true);
        boundaryTree = new CylinderTree(surface.points, boundary, 0, boundary.length / 3, task);
        capTree = caps.length == 0 ? null : new CylinderTree(surface.points, caps, 0, caps.length / 3, task);
        int[] triangles = Arrays.copyOfRange(
                surface.cells, 3 * surface.getFirstTriangle(row), 3 * surface.getFirstTriangle(row + 1));
        firstVertex = Arrays.stream(triangles).min().orElse(0);
        endVertex = Arrays.stream(triangles).max().orElse(0) + 1;
        Arrays.setAll(triangles, corner -> triangles[corner] - firstVertex);
        lattice = new InteriorLattice(
                Arrays.copyOfRange(surface.points, 3 * firstVertex, 3 * endVertex),
                triangles,
                computeSpacing(triangles.length / 3),
                task);
        pointBalls = new double[STRIDE * lattice.getPointCount()];
        double[] balls = growBalls();
        medialBalls = balls.length == 0 ? null : new BallTree(addLocalMaxima(balls), task);
    }

    /** Returns the thickness at each lattice point; the points have equal volumes. */
    double[] measureInterior() {
        double[] values = new double[lattice.getPointCount()];
        task.forEachRange(LocalThickness.STAGE, values.length, (start, end) -> {
            for (int point = start; point < end; point++) {
                values[point] =
                        2 * findMaxRadius(lattice.points, point, POINT_MARGIN, pointBalls[STRIDE * point + RADIUS]);
            }
        });
        return values;
    }

    /** Writes the thickness at the object's vertices, except those on caps, and returns the written values. */
    double[] measureVertices(double[] vertexValues) {
        task.forEachRange(LocalThickness.STAGE, endVertex - firstVertex, (start, end) -> {
            InscribedBalls search = new InscribedBalls(boundaryTree, capTree);
            for (int vertex = firstVertex + start; vertex < firstVertex + end; vertex++) {
                task.pollCancellation(vertex * POLL_FACTOR);
                if (!surface.isOnBorder(vertex)) {
                    double radius = findMaxRadius(surface.points, vertex, VERTEX_MARGIN, 0);
                    vertexValues[vertex] = 2 * (radius > 0 ? radius : computeTangentRadius(search, vertex));
                }
            }
        });
        return Arrays.stream(vertexValues, firstVertex, endVertex)
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    private int[] selectTriangles(boolean isCap) {
        IntArrayList corners = new IntArrayList();
        for (int triangle = surface.getFirstTriangle(row); triangle < surface.getFirstTriangle(row + 1); triangle++) {
            if (surface.caps.get(triangle) == isCap) {
                corners.addElements(corners.size(), surface.cells, 3 * triangle, 3);
            }
        }
        return corners.toIntArray();
    }

    private double computeSpacing(int triangleCount) {
        double volume = LocalThickness.computeVolume(surface, row);
        double spacing = RELATIVE_SPACING
                * volume
                / Arrays.stream(surface.areas, firstVertex, endVertex).sum();
        double pointCount = Math.min(
                Math.max(volume / (spacing * spacing * spacing), MIN_POINTS_PER_TRIANGLE * triangleCount),
                Math.max(MIN_POINT_LIMIT, MAX_POINTS_PER_TRIANGLE * triangleCount));
        if (triangleCount >= LocalThickness.MIN_PARALLEL_TRIANGLES) {
            Heap.requireMemory(BYTES_PER_POINT * pointCount, "maps=local_thickness", "Crop or bin the image");
        }
        return StrictMath.cbrt(volume / pointCount);
    }

    /** Fills {@link #pointBalls}, and returns those of them that are maximal. */
    private double[] growBalls() {
        boolean[] isMaximal = new boolean[lattice.getPointCount()];
        task.forEachRange(LocalThickness.STAGE, isMaximal.length, (start, end) -> {
            InscribedBalls search = new InscribedBalls(boundaryTree, capTree);
            double[] ball = new double[STRIDE];
            for (int point = start; point < end; point++) {
                task.pollCancellation(point * POLL_FACTOR);
                System.arraycopy(lattice.points, 3 * point, ball, 0, 3);
                isMaximal[point] = search.growBall(ball, MAX_SHIFT * lattice.spacing);
                System.arraycopy(ball, 0, pointBalls, STRIDE * point, STRIDE);
            }
        });
        return selectBalls(
                pointBalls,
                IntStream.range(0, isMaximal.length).filter(i -> isMaximal[i]).toArray());
    }

    /** Appends an optimised copy of each ball whose centre is in no larger ball: these cover most of the volume. */
    private double[] addLocalMaxima(double[] balls) {
        BallTree tree = new BallTree(balls, task);
        IntArrayList selected = task.select(LocalThickness.STAGE, balls.length / STRIDE, index -> {
            double radius = balls[STRIDE * index + RADIUS];
            return tree.findMaxRadius(balls, STRIDE * index, 0, radius) == radius;
        });
        double[] result = Arrays.copyOf(balls, balls.length + STRIDE * selected.size());
        task.forEachRange(LocalThickness.STAGE, selected.size(), (start, end) -> {
            InscribedBalls search = new InscribedBalls(boundaryTree, capTree);
            double[] ball = new double[STRIDE];
            for (int i = start; i < end; i++) {
                task.pollCancellation(i * POLL_FACTOR);
                System.arraycopy(balls, STRIDE * selected.getInt(i), ball, 0, STRIDE);
                search.maximiseRadius(ball, lattice.spacing / 2);
                System.arraycopy(ball, 0, result, balls.length + STRIDE * i, STRIDE);
            }
        });
        return result;
    }

    private static double[] selectBalls(double[] balls, int[] indices) {
        double[] selected = new double[STRIDE * indices.length];
        Arrays.setAll(selected, i -> balls[STRIDE * indices[i / STRIDE] + i % STRIDE]);
        return selected;
    }

    private double findMaxRadius(double[] points, int point, double relativeMargin, double minRadius) {
        return medialBalls == null
                ? minRadius
                : medialBalls.findMaxRadius(points, 3 * point, relativeMargin * lattice.spacing, minRadius);
    }

    /**
     * For a vertex that no ball of the lattice approaches, at a sharp corner or on a part thinner than the spacing:
     * returns the maximum radius of the balls that are tangent at the centroids of its triangles.
     */
    private double computeTangentRadius(InscribedBalls search, int vertex) {
        double radius = 0;
        double[] normal = new double[3];
        double[] centroid = new double[3];
        for (int index = surface.corners.getStart(vertex); index < surface.corners.getEnd(vertex); index++) {
            int triangle = surface.corners.getMember(index) / 3;
            if (!surface.caps.get(triangle) && surface.computeArea(triangle, normal) > 0) {
                double length = Points.length(normal);
                for (int axis = 0; axis < 3; axis++) {
                    normal[axis] /= -length;
                    centroid[axis] = 0;
                    for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                        centroid[axis] += surface.points[3 * surface.cells[corner] + axis] / 3;
                    }
                }
                radius = Math.max(
                        radius, search.computeTangentRadius(centroid, normal, surface.getEquivalentDiameter(row)));
            }
        }
        return radius;
    }
}
