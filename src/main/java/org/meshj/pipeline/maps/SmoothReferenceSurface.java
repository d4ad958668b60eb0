package org.meshj.pipeline.maps;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.walls.Walls;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.SelectionMask;
import org.meshj.measure.BorderCaps;
import org.meshj.measure.SurfaceObjects;
import org.meshj.measure.Table;
import org.meshj.measure.maps.MapSurface;
import org.meshj.measure.shape.ObjectSurfaces;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.task.Task;

/**
 * The smooth walls of the voxels from which a mesh with steps was made. Thickness and curvature are measured on them,
 * since on the mesh itself they would be those of the steps.
 */
public final class SmoothReferenceSurface {
    /** Else each connected object of the one label is a row. */
    final boolean isOfLabels;

    private final LabelVolume voxels;
    private final @Nullable SelectionMask outline;

    public SmoothReferenceSurface(LabelVolume voxels, boolean isOfLabels, @Nullable SelectionMask outline) {
        this.voxels = voxels;
        this.isOfLabels = isOfLabels;
        this.outline = outline;
    }

    MapSurface extractSurface(Task task) {
        Mesh walls = new Walls(0).extract(voxels, task).getMesh();
        BitSet caps = BorderCaps.of(walls, voxels.getGrid(), outline);
        int[] labels = Arrays.stream(walls.labels())
                .map(id -> id == LabelVolume.MESHED_BACKGROUND ? 0 : id)
                .toArray();
        Mesh placed = TransformedMesh.of(
                new Mesh(Mesh.TRIANGLE, walls.points(), walls.cells(), labels),
                voxels.getGrid().getPlacement());
        SurfaceObjects objects = SurfaceObjects.of(placed, isOfLabels, null, task);
        Table table = objects.toTable(caps, true, task);
        return new MapSurface(new ObjectSurfaces(placed, objects::getObjectLabel, table), table, caps, task);
    }
}
