package org.meshj.mesh.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.meshj.geometry.Cube;
import org.meshj.mesh.MeshView;

/** The six sides of a mesh's axis-aligned bounding box, numbered as the faces of a {@link Cube}. */
public final class MeshSides {
    public static final List<String> NAMES =
            Collections.unmodifiableList(Arrays.asList("XMIN", "XMAX", "YMIN", "YMAX", "ZMIN", "ZMAX"));

    /** The maximum distance of a vertex from a side that it lies on, as a fraction of the extent. */
    private static final double TOLERANCE = 1e-9;

    private final MeshView mesh;
    private final double[] bounds = new double[Cube.FACES];

    public MeshSides(MeshView mesh) {
        this(mesh, mesh.vertexCount());
    }

    /** The first {@code cornerVertexCount} vertices span the box; any others are midside nodes. */
    public MeshSides(MeshView mesh, int cornerVertexCount) {
        this.mesh = mesh;
        Arrays.setAll(bounds, side -> mesh.coordinate(0, side / 2));
        for (int vertex = 0; vertex < cornerVertexCount; vertex++) {
            for (int axis = 0; axis < 3; axis++) {
                bounds[2 * axis] = Math.min(bounds[2 * axis], mesh.coordinate(vertex, axis));
                bounds[2 * axis + 1] = Math.max(bounds[2 * axis + 1], mesh.coordinate(vertex, axis));
            }
        }
    }

    /** Returns the coordinate of a side along its axis. */
    public double getPosition(int side) {
        return bounds[side];
    }

    public double getExtent(int axis) {
        return bounds[2 * axis + 1] - bounds[2 * axis];
    }

    public boolean containsVertex(int side, int vertex) {
        return Math.abs(mesh.coordinate(vertex, side / 2) - bounds[side]) <= TOLERANCE * getExtent(side / 2);
    }
}
