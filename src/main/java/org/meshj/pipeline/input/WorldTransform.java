package org.meshj.pipeline.input;

import org.meshj.geometry.Placement;
import org.meshj.image.Grid;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/**
 * Transforms meshes and tables from image space to world coordinates. Meshes are measured where they end up, so that
 * the tables hold under a shear too.
 */
public final class WorldTransform {
    public final Placement placement;

    public WorldTransform(Grid grid) {
        placement = grid.getPlacement();
    }

    public Mesh transformMesh(Mesh mesh) {
        return TransformedMesh.of(mesh, placement);
    }

    /**
     * The mesh whose cells have the shapes that are delivered. A rigid transform is skipped, so that its rounding
     * cannot violate a guarantee.
     */
    public Mesh transformIfSheared(Mesh mesh) {
        return placement.hasShear() ? transformMesh(mesh) : mesh;
    }

    /** For the objects of a mesh that was measured in image space: moves their centres, and scales their volumes. */
    public Table transformObjects(Table objects) {
        for (int row = 0; row < objects.rows() && !placement.isIdentity(); row++) {
            double[] centre = placement.transformPoints(
                    new double[] {objects.number("x", row), objects.number("y", row), objects.number("z", row)});
            objects.set("x", row, centre[0]).set("y", row, centre[1]).set("z", row, centre[2]);
            objects.set("volume", row, objects.number("volume", row) * Math.abs(placement.getDeterminant()));
        }
        return objects;
    }

    public void warnOfShear(boolean isInMemory, Task task) {
        if (placement.hasShear()) {
            task.warn("The file's axes are sheared by "
                    + Numbers.formatExact(Numbers.round(placement.getShearDegrees(), 3))
                    + " degrees, and so is the mesh. "
                    + (isInMemory ? "Distances to the image" : "It is not in memory, so areas, quality and distances")
                    + " are those before the shear.");
        }
    }
}
