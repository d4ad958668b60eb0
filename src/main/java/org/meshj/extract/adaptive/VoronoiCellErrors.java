package org.meshj.extract.adaptive;

import java.util.Arrays;
import java.util.BitSet;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;
import org.meshj.spatial.ClosestPoint;
import org.meshj.spatial.SurfaceWalk;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** Measures Voronoi cells against the mesh that is their dual. */
final class VoronoiCellErrors {
    /** The disks are searched in so many steps, each for one thread. */
    private static final int STEPS = 128;

    private final VoronoiCovering covering;
    private final CandidateGraph graph;
    private final Mesh mesh;
    private final IndexGroups cells;
    private final double[] nodeNormals;
    private final double[] point = new double[3];
    private final double[] own = new double[3];
    private final double[] other = new double[3];

    final SurfaceWalk walk;

    VoronoiCellErrors(VoronoiCovering covering, Mesh mesh, Task task) {
        this.covering = covering;
        this.mesh = mesh;
        graph = covering.graph;
        cells = covering.getCells();
        nodeNormals = graph.computeNormals();
        walk = new SurfaceWalk(mesh.points(), mesh.cells(), task);
    }

    /** Those of some disks that have a node farther from the mesh than an error. */
    BitSet findDisksBeyondError(BitSet chosen, double error, Task task) {
        int[] disks = chosen.stream().toArray();
        boolean[] isBeyond = new boolean[disks.length];
        int width = disks.length / STEPS + 1;
        task.withoutProgress().forEach("Searching", (disks.length + width - 1) / width, step -> {
            SurfaceWalk own = walk.copy();
            for (int i = step * width; i < Math.min(disks.length, (step + 1) * width); i++) {
                isBeyond[i] = !isWithin(disks[i], error, own);
            }
        });
        BitSet beyond = new BitSet();
        for (int i = 0; i < disks.length; i++) {
            beyond.set(disks[i], isBeyond[i]);
        }
        return beyond;
    }

    private boolean isWithin(int disk, double error, SurfaceWalk own) {
        double[] node = new double[3];
        int triangle = own.getIncidentTriangle(disk);
        for (int place = cells.getStart(disk); place < cells.getEnd(disk); place++) {
            System.arraycopy(graph.points, 3 * cells.getMember(place), node, 0, 3);
            triangle = own.findTriangleWithin(node, error, triangle);
            if (triangle == SurfaceWalk.NONE) {
                return false;
            }
        }
        return true;
    }

    /** For each disk, the sum of its nodes' normals. */
    double[] computeNormals() {
        double[] sums = new double[mesh.points().length];
        for (int node = 0; node < covering.diskOf.length; node++) {
            int at = 3 * covering.diskOf[node];
            sums[at] += nodeNormals[3 * node];
            sums[at + 1] += nodeNormals[3 * node + 1];
            sums[at + 2] += nodeNormals[3 * node + 2];
        }
        return sums;
    }

    /** Creases are left out of the curvatures, as no refinement would round them. */
    double computeMetric(int disk, Metric metric) {
        double greatest = 0;
        double sum = 0;
        double area = Double.MIN_NORMAL;
        boolean isCurvature = metric != Metric.MAX_DISTANCE && metric != Metric.AVERAGE_DISTANCE;
        for (int place = cells.getStart(disk); place < cells.getEnd(disk); place++) {
            int node = cells.getMember(place);
            if (!isCurvature || graph.patchSets[covering.centres.getInt(disk)] == Isosurface.FREE) {
                System.arraycopy(nodeNormals, 3 * node, own, 0, 3);
                double value = at(node, disk, metric);
                greatest = Math.max(greatest, value);
                sum += value * Points.length(own);
                area += Points.length(own);
            }
        }
        if (metric == Metric.MAX_DISTANCE || metric == Metric.DIRECTIONAL_CURVATURE) {
            return greatest;
        }
        return metric == Metric.AVERAGE_DISTANCE ? sum / area : area / Math.max(1e-9 * area, area - sum) - 1;
    }

    /** A distance, an angle, or 1 less a cosine. */
    private double at(int node, int disk, Metric metric) {
        if (metric == Metric.DIRECTIONAL_CURVATURE) {
            System.arraycopy(nodeNormals, 3 * covering.centres.getInt(disk), other, 0, 3);
            return Math.toDegrees(StrictMath.acos(cosine()));
        }
        System.arraycopy(graph.points, 3 * node, point, 0, 3);
        ClosestPoint foot = walk.tree.findClosestPoint(point);
        if (metric == Metric.MAX_DISTANCE || metric == Metric.AVERAGE_DISTANCE) {
            return foot.distance;
        }
        Triangles.computeNormal(mesh.points(), mesh.cells(), foot.triangle, other);
        if (metric == Metric.SMOOTH_AREA_CURVATURE) {
            interpolateNormal(foot);
        }
        return 1 - cosine();
    }

    private void interpolateNormal(ClosestPoint foot) {
        int triangle = foot.triangle;
        double[] corners = new double[12];
        Arrays.setAll(corners, i -> i < 9 ? mesh.coordinate(mesh.vertex(triangle, i / 3), i % 3) : foot.point[i - 9]);
        Arrays.fill(other, 0);
        for (int corner = 0; corner < 3; corner++) {
            Points.computeNormal(corners, 3, (corner + 1) % 3, (corner + 2) % 3, point);
            double weight = Points.length(point);
            System.arraycopy(nodeNormals, 3 * covering.centres.getInt(mesh.vertex(triangle, corner)), point, 0, 3);
            Points.addScaled(other, weight / Math.max(Double.MIN_NORMAL, Points.length(point)), point);
        }
    }

    private double cosine() {
        double lengths = Points.length(own) * Points.length(other);
        return lengths > 0 ? Math.max(-1, Math.min(1, Points.dot(own, other) / lengths)) : 1;
    }
}
