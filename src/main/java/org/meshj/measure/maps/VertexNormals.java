package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.LeastSquares;
import org.meshj.geometry.Points;
import org.meshj.task.Task;

/**
 * Outward unit normals from two rings of triangles; NaN inside a cap. Their plain mean is the normal at their centre,
 * which on an irregular mesh is not the vertex. So a linear function is fitted to them, and read at the vertex.
 */
final class VertexNormals {
    /** Normals that differ by more than 45 degrees lie across an edge, and are left out. */
    private static final double SAME_SIDE = Math.sqrt(0.5);

    /** Keeps the slope small across a row of stars. */
    private static final double DAMPING = 0.01;

    private final MapSurface surface;

    /** The centre of the triangles around each vertex, which is its star. */
    private final double[] centres;

    private final IntArrayList stars = new IntArrayList();
    private final LeastSquares fit = new LeastSquares();
    private final double[] own = new double[3];
    private final double[] other = new double[3];

    private VertexNormals(MapSurface surface, double[] centres) {
        this.surface = surface;
        this.centres = centres;
    }

    static double[] of(MapSurface surface, Task task) {
        double[] centres = new double[surface.points.length];
        double[] normal = new double[3];
        for (int triangle = 0; triangle < surface.sourceOf.length; triangle++) {
            task.pollCancellation(triangle);
            double area = surface.caps.get(triangle) ? 0 : surface.computeArea(triangle, normal);
            for (int axis = 0; axis < 3 && area > 0; axis++) {
                double sum = 0;
                for (int at = 3 * triangle; at < 3 * triangle + 3; at++) {
                    sum += surface.points[3 * surface.cells[at] + axis];
                }
                for (int at = 3 * triangle; at < 3 * triangle + 3; at++) {
                    centres[3 * surface.cells[at] + axis] += area * sum / 9 / surface.areas[surface.cells[at]];
                }
            }
        }
        double[] normals = new double[centres.length];
        task.forEachRange("Finding normals", surface.getVertexCount(), (start, end) -> {
            VertexNormals worker = new VertexNormals(surface, centres);
            for (int vertex = start; vertex < end; vertex++) {
                double[] sum = worker.at(vertex);
                for (int axis = 0; axis < 3; axis++) {
                    normals[3 * vertex + axis] = sum[axis] / Points.length(sum);
                }
            }
        });
        return normals;
    }

    /** Of any length. */
    private double[] at(int vertex) {
        findStars(vertex);
        double[] mean = new double[3];
        double total = 0;
        for (int i = 0; i < stars.size(); i++) {
            total += surface.areas[stars.getInt(i)];
        }
        for (int i = 0; i < stars.size(); i++) {
            System.arraycopy(centres, 3 * stars.getInt(i), other, 0, 3);
            Points.addScaled(mean, surface.areas[stars.getInt(i)] / total, other);
        }
        fit.clear();
        for (int i = 0; i < stars.size(); i++) {
            fit.addEquation(offset(centres, stars.getInt(i), mean), 0, surface.areas[stars.getInt(i)] / total);
        }
        double[] way = offset(surface.points, vertex, mean);
        fit.addQuadric(new double[] {0, 0, 0, 0, 0, 0, -way[0], -way[1], -way[2]});
        double[] slope = new double[3];
        if (stars.size() <= 3 || !fit.solve(slope, DAMPING)) {
            Arrays.fill(slope, 0);
        }
        double[] sum = new double[3];
        for (int i = 0; i < stars.size(); i++) {
            double weight = 1 + Points.dot(slope, offset(centres, stars.getInt(i), mean));
            System.arraycopy(surface.areaVectors, 3 * stars.getInt(i), other, 0, 3);
            Points.addScaled(sum, weight, other);
        }
        return sum;
    }

    private void findStars(int vertex) {
        System.arraycopy(surface.areaVectors, 3 * vertex, own, 0, 3);
        stars.clear();
        stars.add(vertex);
        for (int place = surface.corners.getStart(vertex); place < surface.corners.getEnd(vertex); place++) {
            System.arraycopy(surface.areaVectors, 3 * surface.getVertexAfter(place, 1), other, 0, 3);
            if (Points.dot(own, other) > SAME_SIDE * Points.length(own) * Points.length(other)) {
                stars.add(surface.getVertexAfter(place, 1));
            }
        }
    }

    /** From a place to a point, along the tangent plane. The array is reused. */
    private double[] offset(double[] points, int point, double[] from) {
        for (int axis = 0; axis < 3; axis++) {
            other[axis] = points[3 * point + axis] - from[axis];
        }
        Points.addScaled(other, -Points.dot(own, other) / Points.dot(own, own), own);
        return other;
    }
}
