package org.meshj.extract.adaptive;

import java.util.ArrayList;
import java.util.List;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.spatial.ClosestPoint;
import org.meshj.spatial.GridSearch;

/** Proposes new points from which the rim of a cavity is seen under better angles. */
final class ApexSearch {
    /** Of the search, each of which moves or halves its stride. */
    private static final int STEPS = 12;

    /** Of the cavity's radius: a longer first stride would leave a thin cavity. */
    private static final double FIRST_STRIDE = 0.125;

    /** Of the way to the best point. The guard may allow a short move where it refuses the whole. */
    private static final double[] SHARES = {1, 0.5, 0.2};

    /** An axis within 30 degrees of the normal gives no good tangent; the other two then do. */
    private static final double SHORTEST_TANGENT = 0.5;

    /** In voxels: a point that is on no cap stays this far from its plane, so as not to be taken for part of it. */
    private static final double CAP_CLEARANCE = 1e-4;

    private final EditableMesh mesh;
    private final Isosurface surface;

    private final GridSearch search;
    private final double[] box;

    private final double[] normal = new double[3];

    ApexSearch(EditableMesh mesh, Isosurface surface) {
        this.mesh = mesh;
        this.surface = surface;
        search = surface.index.createSearch();
        box = surface.computeBoundingBox();
    }

    /** Fans from the best point that a search finds, and from points on the way there. */
    List<TriangleFan> proposeFans(TriangleCavity cavity, boolean leavesSurface) {
        List<TriangleFan> fans = new ArrayList<>();
        int[] creases = cavity.findCreases();
        if (creases.length > 2) {
            return fans;
        }
        double[] facing = facing(cavity);
        List<double[]> directions = leavesSurface ? freeAxes(cavity) : tangents(cavity, creases, facing);
        double[] best = search(cavity, directions);
        for (double share : SHARES) {
            double[] point = new double[3];
            Points.interpolate(cavity.middle, best, share, point);
            if (!leavesSurface && (cavity.patchSet & Isosurface.FREE) != 0) {
                project(point, facing, reach(cavity));
            }
            if (fitIntoBox(point, cavity)) {
                fans.add(new TriangleFan(cavity, point));
            }
        }
        return fans;
    }

    /** The sum of the normals; of those off the caps, if there are any. */
    private double[] facing(TriangleCavity cavity) {
        double[] sum = new double[3];
        for (int triangle : cavity.triangles) {
            if (mesh.getTag(triangle) == Integer.highestOneBit(cavity.patchSet)) {
                Triangles.computeNormal(mesh.getPoints(), mesh.getCells(), triangle, normal);
                Points.addScaled(sum, 1, normal);
            }
        }
        return sum;
    }

    private static List<double[]> freeAxes(TriangleCavity cavity) {
        List<double[]> axes = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            if ((cavity.patchSet >> (2 * axis) & 3) == 0) {
                axes.add(axis(axis));
            }
        }
        return axes;
    }

    /** Along the crease; or else the axes, seen along the normal. */
    private List<double[]> tangents(TriangleCavity cavity, int[] creases, double[] facing) {
        List<double[]> tangents = new ArrayList<>();
        if (creases.length == 2) {
            double[] chord = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                chord[axis] = mesh.getPoints()[3 * cavity.ring[creases[1]] + axis]
                        - mesh.getPoints()[3 * cavity.ring[creases[0]] + axis];
            }
            tangents.add(chord);
        }
        for (int axis = 0; axis < 3 && creases.length == 0; axis++) {
            double[] tangent = axis(axis);
            Points.addScaled(tangent, -facing[axis] / Points.dot(facing, facing), facing);
            if (Points.length(tangent) > SHORTEST_TANGENT) {
                tangents.add(tangent);
            }
        }
        return tangents;
    }

    private static double[] axis(int axis) {
        double[] unit = new double[3];
        unit[axis] = 1;
        return unit;
    }

    /** A compass search from the cavity's middle. */
    private double[] search(TriangleCavity cavity, List<double[]> directions) {
        double[] best = cavity.middle.clone();
        int[] cells = new TriangleFan(cavity, best).createTriangles();
        double least = TriangleShapePenalty.of(mesh.getPoints(), cells);
        double step = FIRST_STRIDE * reach(cavity);
        double[] point = new double[3];
        for (int i = 0; i < STEPS && least > 0; i++) {
            double before = least;
            for (int way = 0; way < 2 * directions.size(); way++) {
                double[] direction = directions.get(way / 2);
                System.arraycopy(best, 0, point, 0, 3);
                Points.addScaled(point, (way % 2 == 0 ? step : -step) / Points.length(direction), direction);
                mesh.stageVertex(point);
                double badness = TriangleShapePenalty.of(mesh.getPoints(), cells);
                if (badness < least) {
                    least = badness;
                    System.arraycopy(point, 0, best, 0, 3);
                    // The other way leads back.
                    way |= 1;
                }
            }
            step /= least < before ? 1 : 2;
        }
        return best;
    }

    /** The mean distance from the middle to the ring. */
    private double reach(TriangleCavity cavity) {
        double sum = 0;
        for (int vertex : cavity.ring) {
            sum += Math.sqrt(Points.computeSquaredDistance(mesh.getPoints(), vertex, cavity.middle));
        }
        return sum / cavity.ring.length;
    }

    /** The other side of a thin wall may be nearer, but faces away. */
    private void project(double[] point, double[] facing, double reach) {
        ClosestPoint foot = search.findClosestPointWithin(point, reach, triangle -> {
            Triangles.computeNormal(surface.mesh.points(), surface.mesh.cells(), triangle, normal);
            return surface.patches[triangle] == Isosurface.FREE && Points.dot(normal, facing) > 0;
        });
        if (foot != null) {
            System.arraycopy(foot.point, 0, point, 0, 3);
        }
    }

    /** Puts a point exactly into the planes of the cavity's caps, and returns whether it is clear of the others. */
    private boolean fitIntoBox(double[] point, TriangleCavity cavity) {
        for (int side = 0; side < Cube.FACES; side++) {
            int axis = side / 2;
            if ((cavity.patchSet >> side & 1) != 0) {
                point[axis] = cavity.middle[axis];
            } else if (!((box[3 * (side % 2) + axis] - point[axis]) * (side % 2 - 0.5)
                    > CAP_CLEARANCE * surface.grid.getSpacing(axis))) {
                return false;
            }
        }
        return true;
    }
}
