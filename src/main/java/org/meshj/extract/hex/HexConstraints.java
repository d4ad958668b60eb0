package org.meshj.extract.hex;

import java.util.stream.IntStream;
import org.meshj.geometry.Hexahedra;
import org.meshj.geometry.Points;
import org.meshj.image.region.Regions;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MinQualityConstraint;
import org.meshj.optimize.MoveConstraint;
import org.meshj.spatial.SelfIntersectionTracker;
import org.meshj.task.Task;

/** What must hold of smoothed hexahedra: their shapes, and a skin that does not pass through itself. */
final class HexConstraints {
    /** Keeps the bound when a file rounds the coordinates. */
    private static final double SPARE = 1.02;

    /** Of a quad's two splits: one starts at each corner. */
    private static final int SPLIT_TRIANGLES = 4;

    private HexConstraints() {}

    /** Keeps the floors of {@link VertexPenalty}, on the scaled Jacobian and on an edge's length. */
    static MoveConstraint createQualityConstraint(Mesh mesh, HexGrid bricks, Task task) {
        double shortest = VertexPenalty.MIN_EDGE_LENGTH * bricks.getMinSpacing();
        return new MinQualityConstraint(mesh, cell -> overFloors(mesh, cell, shortest), SPARE, task);
    }

    /**
     * The triangles of both splits of each outer quad, since programs differ in which they take. Caps are left out:
     * they cannot fold while their cells are valid, and nothing reaches them without crossing the rest.
     */
    static int[] triangulateBoundary(Mesh mesh, CellFaces faces, Regions regions, Task task) {
        return faces.findBoundaryFaces(task)
                .intStream()
                .filter(face -> !isCap(mesh, faces, face, regions))
                .flatMap(face -> IntStream.range(0, 3 * SPLIT_TRIANGLES)
                        .map(i -> faces.getVertex(face, (i / 3 + i % 3) % faces.getEdgeCount())))
                .toArray();
    }

    static MoveConstraint createIntersectionConstraint(Mesh mesh, int[] skin, Task task) {
        return new SelfIntersectionTracker(mesh.points(), skin, SPLIT_TRIANGLES, task)::markInvalidVertices;
    }

    private static boolean isCap(Mesh mesh, CellFaces faces, int face, Regions regions) {
        return (regions.getBorderMask(mesh.points(), faces.getVertex(face, 0))
                        & regions.getBorderMask(mesh.points(), faces.getVertex(face, 1))
                        & regions.getBorderMask(mesh.points(), faces.getVertex(face, 2))
                        & regions.getBorderMask(mesh.points(), faces.getVertex(face, 3)))
                != 0;
    }

    private static double overFloors(Mesh mesh, int cell, double shortest) {
        int[] cells = mesh.cells();
        double jacobian = 1;
        double squared = Double.POSITIVE_INFINITY;
        for (int corner = Mesh.HEXAHEDRON * cell; corner < Mesh.HEXAHEDRON * (cell + 1); corner++) {
            jacobian = Math.min(
                    jacobian,
                    Hexahedra.computeScaledJacobian(mesh.points(), cells, corner, VertexPenalty.TARGET_JACOBIAN));
            for (int i = 0; i < 3; i++) {
                squared = Math.min(
                        squared,
                        Points.computeSquaredDistance(
                                mesh.points(), cells[corner], cells[Hexahedra.getAdjacentCorner(corner, i)]));
            }
        }
        return Math.min(jacobian / Hex.MIN_SCALED_JACOBIAN, Math.sqrt(squared) / shortest);
    }
}
