package org.meshj.measure;

import java.util.Arrays;
import java.util.List;
import org.meshj.geometry.Angles;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;

/** Least and greatest angle in degrees; shortest over longest edge; and 2r / R. The last two are 1 at best. */
final class TriangleMetrics implements CellMetrics {
    private final Mesh mesh;
    private final double[] normal = new double[3];
    private final Distribution minAngle = new Distribution("min_angle", 0, 60);
    private final Distribution maxAngle = new Distribution("max_angle", 60, 180);
    private final Distribution aspect = new Distribution("aspect", 0, 1);
    private final Distribution radiusRatio = new Distribution("radius_ratio", 0, 1);

    TriangleMetrics(Mesh mesh) {
        this.mesh = mesh;
    }

    @Override
    public void addCell(int cell) {
        double[] points = mesh.points();
        int a = mesh.cells()[3 * cell];
        int b = mesh.cells()[3 * cell + 1];
        int c = mesh.cells()[3 * cell + 2];
        double ab = Points.computeSquaredDistance(points, a, b);
        double bc = Points.computeSquaredDistance(points, b, c);
        double ca = Points.computeSquaredDistance(points, c, a);
        double shortest = Math.min(ab, Math.min(bc, ca));
        double longest = Math.max(ab, Math.max(bc, ca));
        Points.computeNormal(points, a, b, c, normal);
        double twiceArea = Points.length(normal);
        minAngle.add(Angles.computeDegrees(2 * twiceArea, ab + bc + ca - 2 * shortest));
        maxAngle.add(Angles.computeDegrees(2 * twiceArea, ab + bc + ca - 2 * longest));
        aspect.add(Math.sqrt(shortest / longest));
        double perimeter = Math.sqrt(ab) + Math.sqrt(bc) + Math.sqrt(ca);
        radiusRatio.add(4 * twiceArea * twiceArea / (perimeter * Math.sqrt(ab * bc * ca)));
    }

    @Override
    public List<Distribution> getDistributions() {
        return Arrays.asList(minAngle, maxAngle, aspect, radiusRatio);
    }
}
