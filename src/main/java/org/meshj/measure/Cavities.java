package org.meshj.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.UnionFind;

/**
 * Finds the object that each cavity lies in. A ray along +x from a cavity's farthest vertex runs through that object,
 * so the first shell that it meets is another of the same object.
 */
final class Cavities {
    /** Moves the rays off the grid lines that vertices lie on, in parts of the mesh's extent. */
    private static final double[] NUDGE = {0, 1.1e-9, 1.7e-9};

    /** Moves them into a triangle, in parts of its size: at the vertex itself the cavity may touch another shell. */
    private static final double INSET = 1e-3;

    private final Mesh surface;
    private final Shells shells;
    private final int[] cavities;
    private final double[] starts;
    private final double[] nearest;
    private final int[] shellHit;
    private final double[] low = new double[3];
    private final double[] extent = new double[3];
    private final int bucketsPerSide;

    private Cavities(Mesh surface, Shells shells, int[] cavities) {
        this.surface = surface;
        this.shells = shells;
        this.cavities = cavities;
        starts = new double[3 * cavities.length];
        nearest = new double[cavities.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        shellHit = cavities.clone();
        bucketsPerSide = 1 + (int) Math.sqrt(4.0 * cavities.length + surface.cellCount() / 16.0);
    }

    /** Sets of shells, one for each connected object. */
    static UnionFind groupShellsByObject(Mesh surface, Shells shells, Task task) {
        UnionFind objects = new UnionFind(shells.getShellCount());
        int[] cavities = IntStream.range(0, shells.getShellCount())
                .filter(shells::isCavity)
                .toArray();
        if (cavities.length > 0) {
            Cavities rays = new Cavities(surface, shells, cavities);
            rays.findStarts();
            rays.cast(task);
            for (int ray = 0; ray < cavities.length; ray++) {
                objects.union(cavities[ray], rays.shellHit[ray]);
            }
        }
        return objects;
    }

    private void findStarts() {
        double[] points = surface.points();
        int[] farthest = farthestCorners();
        for (int axis = 0; axis < 3; axis++) {
            double min = points[axis];
            double max = min;
            for (int i = axis; i < points.length; i += 3) {
                min = points[i] < min ? points[i] : min;
                max = points[i] > max ? points[i] : max;
            }
            low[axis] = min;
            extent[axis] = max - min;
            for (int ray = 0; ray < cavities.length; ray++) {
                int corner = farthest[cavities[ray]];
                double start = (1 - 3 * INSET) * surface.coordinate(surface.cells()[corner], axis);
                for (int k = 0; k < 3; k++) {
                    start += INSET * surface.coordinate(surface.vertex(corner / 3, k), axis);
                }
                starts[3 * ray + axis] = start + NUDGE[axis] * extent[axis];
            }
        }
    }

    /** For each cavity, a corner with the greatest x, of the triangle there that shows most area to -x. */
    private int[] farthestCorners() {
        int[] farthest = new int[shells.getShellCount()];
        double[] greatestX = new double[shells.getShellCount()];
        double[] facing = new double[shells.getShellCount()];
        Arrays.fill(greatestX, Double.NEGATIVE_INFINITY);
        double[] normal = new double[3];
        for (int cell = 0; cell < surface.cellCount(); cell++) {
            int shell = shells.getShell(cell);
            for (int k = 0; k < 3 && shells.isCavity(shell); k++) {
                double x = surface.coordinate(surface.vertex(cell, k), 0);
                Points.computeNormal(
                        surface.points(),
                        surface.vertex(cell, 0),
                        surface.vertex(cell, 1),
                        surface.vertex(cell, 2),
                        normal);
                if (x > greatestX[shell] || (x == greatestX[shell] && normal[0] < facing[shell])) {
                    greatestX[shell] = x;
                    facing[shell] = normal[0];
                    farthest[shell] = 3 * cell + k;
                }
            }
        }
        return farthest;
    }

    private void cast(Task task) {
        int[] bucketOfRay = new int[cavities.length];
        Arrays.setAll(
                bucketOfRay, ray -> bucket(2, starts[3 * ray + 2]) * bucketsPerSide + bucket(1, starts[3 * ray + 1]));
        IndexGroups rays = IndexGroups.ofRange(bucketOfRay, bucketsPerSide * bucketsPerSide);
        int[] columns = new int[surface.vertexCount()];
        int[] rows = new int[columns.length];
        for (int vertex = 0; vertex < columns.length; vertex++) {
            columns[vertex] = bucket(1, surface.coordinate(vertex, 1));
            rows[vertex] = bucket(2, surface.coordinate(vertex, 2));
        }
        for (int cell = 0; cell < surface.cellCount(); cell++) {
            task.pollCancellation(cell);
            int firstY = least(columns, cell);
            int lastY = greatest(columns, cell);
            for (int z = least(rows, cell), lastZ = greatest(rows, cell); z <= lastZ; z++) {
                int row = z * bucketsPerSide;
                for (int place = rays.getStart(row + firstY); place < rays.getEnd(row + lastY); place++) {
                    intersect(rays.getMember(place), cell);
                }
            }
        }
    }

    private void intersect(int ray, int cell) {
        double[] points = surface.points();
        double weights = 0;
        double x = 0;
        for (int k = 0; k < 3; k++) {
            int b = 3 * surface.cells()[3 * cell + (k + 1) % 3];
            int c = 3 * surface.cells()[3 * cell + (k + 2) % 3];
            double weight = (points[b + 1] - starts[3 * ray + 1]) * (points[c + 2] - starts[3 * ray + 2])
                    - (points[b + 2] - starts[3 * ray + 2]) * (points[c + 1] - starts[3 * ray + 1]);
            if (weight < 0) {
                return;
            }
            weights += weight;
            x += weight * points[3 * surface.cells()[3 * cell + k]];
        }
        x /= weights;
        boolean isOfLabel = surface.label(cell) == surface.label(shells.getFirstTriangle(cavities[ray]));
        if (x > starts[3 * ray] && x < nearest[ray] && shells.getShell(cell) != cavities[ray] && isOfLabel) {
            nearest[ray] = x;
            shellHit[ray] = shells.getShell(cell);
        }
    }

    private int least(int[] ofVertex, int cell) {
        int[] cells = surface.cells();
        return Math.min(
                ofVertex[cells[3 * cell]], Math.min(ofVertex[cells[3 * cell + 1]], ofVertex[cells[3 * cell + 2]]));
    }

    private int greatest(int[] ofVertex, int cell) {
        int[] cells = surface.cells();
        return Math.max(
                ofVertex[cells[3 * cell]], Math.max(ofVertex[cells[3 * cell + 1]], ofVertex[cells[3 * cell + 2]]));
    }

    private int bucket(int axis, double coordinate) {
        return Math.max(
                0, Math.min(bucketsPerSide - 1, (int) ((coordinate - low[axis]) / extent[axis] * bucketsPerSide)));
    }
}
