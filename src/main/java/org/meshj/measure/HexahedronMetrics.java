package org.meshj.measure;

import java.util.Arrays;
import java.util.List;
import org.meshj.geometry.Hexahedra;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;

/** The least scaled Jacobian of a cell's corners, and its longest over its shortest edge. Both are 1 for a cube. */
final class HexahedronMetrics implements CellMetrics {
    private final Mesh mesh;
    private final Distribution jacobian = new Distribution("scaled_jacobian", 0, 1);
    private final Distribution edgeRatio = new Distribution("edge_ratio", 1, 10);

    HexahedronMetrics(Mesh mesh) {
        this.mesh = mesh;
    }

    @Override
    public void addCell(int cell) {
        double least = 1;
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int corner = 8 * cell; corner < 8 * cell + 8; corner++) {
            least = Math.min(least, Hexahedra.computeScaledJacobian(mesh.points(), mesh.cells(), corner, 1));
            // The first and the last edge of each corner cover all twelve.
            for (int i = 0; i < 3; i += 2) {
                double squared = Points.computeSquaredDistance(
                        mesh.points(), mesh.cells()[corner], mesh.cells()[Hexahedra.getAdjacentCorner(corner, i)]);
                shortest = Math.min(shortest, squared);
                longest = Math.max(longest, squared);
            }
        }
        jacobian.add(least);
        edgeRatio.add(Math.sqrt(longest / shortest));
    }

    @Override
    public List<Distribution> getDistributions() {
        return Arrays.asList(jacobian, edgeRatio);
    }
}
