package org.meshj.extract;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.measure.BorderCaps;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.envelope.MeshEnvelope;
import org.meshj.optimize.volume.TargetSurface;
import org.meshj.optimize.volume.TriangleTargetSurface;
import org.meshj.optimize.volume.VolumeCorrection;
import org.meshj.spatial.UniformGrid;
import org.meshj.task.Task;

/**
 * The fine surface of one label that a compact one is measured against. Its triangles lie in patches: bit {@code f} for
 * the cap on the image's side {@code f}, and {@link #FREE} for the rest.
 */
public final class Isosurface {
    public static final int FREE = 1 << Cube.FACES;

    /** A triangle whose height is below this share of an edge has no normal worth the name. */
    public static final double FLAT = 1e-6;

    /** The share of an error that samples may use up. The rest is for the points between them. */
    public static final double SAMPLED_FRACTION = 0.9;

    /** The distance between the samples of a triangle, in shortest voxel sides. */
    private static final double SAMPLE_SPACING = 0.8;

    public final Mesh mesh;
    public final Grid grid;
    public final int[] patches;
    public final UniformGrid index;

    public final MeshEnvelope envelope;

    private @Nullable TargetSurface triangulatedTarget;
    private @Nullable FacetedTargetSurface facetedTarget;

    public Isosurface(Mesh mesh, Grid grid, Task task) {
        this.mesh = mesh;
        this.grid = grid;
        patches = new int[mesh.cellCount()];
        Arrays.setAll(patches, cell -> {
            int side = BorderCaps.findImageSide(mesh.points(), mesh.cells(), 3 * cell, grid);
            return side < 0 ? FREE : 1 << side;
        });
        double[] origin = {grid.getPosition(0, 0), grid.getPosition(1, 0), grid.getPosition(2, 0)};
        double[] spacing = {grid.getSpacing(0), grid.getSpacing(1), grid.getSpacing(2)};
        index = new UniformGrid(mesh.points(), mesh.cells(), origin, spacing, task);
        envelope = new MeshEnvelope(mesh, index, SAMPLE_SPACING * grid.getMinSpacing());
    }

    /** For each vertex, the patches of its triangles. One with several is on a crease. */
    public static int[] computeVertexPatches(int[] cells, int[] patches, int vertexCount) {
        int[] sets = new int[vertexCount];
        for (int corner = 0; corner < cells.length; corner++) {
            sets[cells[corner]] |= patches[corner / 3];
        }
        return sets;
    }

    /** Whether a normal points out of the image through the side of a cap's patch. */
    public static boolean isOutwardNormal(int cap, double[] normal) {
        int side = Integer.numberOfTrailingZeros(cap);
        return side % 2 == 0 ? normal[side / 2] < 0 : normal[side / 2] > 0;
    }

    /** The box of the voxel centres and of this surface. Only caps reach its sides. */
    public double[] computeBoundingBox() {
        double[] box = Points.computeBoundingBox(mesh.points(), mesh.cells());
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = Math.min(box[axis], grid.getPosition(axis, 0));
            box[3 + axis] = Math.max(box[3 + axis], grid.getPosition(axis, grid.getSize(axis) - 1));
        }
        return box;
    }

    /** Makes the volumes of the faceted isosurface the targets, for the marching cubes surface of a gray stack. */
    void useFacetedVolumes(Task task) {
        facetedTarget = new FacetedTargetSurface(this, getTriangulatedTarget(task), task);
    }

    /** Returns the correction that gives each shell of a coarse mesh its target volume, without constraints. */
    public VolumeCorrection createVolumeCorrection(Mesh coarse, Task task) {
        // The coarse mesh has its patches in place of labels, and no two of its shells may intersect.
        Mesh oneLabel = new Mesh(Mesh.TRIANGLE, coarse.points(), coarse.cells(), new int[coarse.cellCount()]);
        return new VolumeCorrection(oneLabel, facetedTarget != null ? facetedTarget : getTriangulatedTarget(task));
    }

    /** Returns those of a mesh's {@code vertices} that lie on a shell whose target volume is its own volume here. */
    public BitSet selectOnUnadjustedShells(Mesh coarse, BitSet vertices) {
        return facetedTarget == null ? vertices : facetedTarget.selectOnUnadjustedShells(coarse, vertices);
    }

    private TargetSurface getTriangulatedTarget(Task task) {
        if (triangulatedTarget == null) {
            triangulatedTarget = new TriangleTargetSurface(mesh, index, computeBoundingBox(), task);
        }
        return triangulatedTarget;
    }
}
