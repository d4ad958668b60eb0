package org.meshj.pipeline.maps;

import java.util.BitSet;
import org.meshj.mesh.Mesh;

/** What a result keeps so that maps can be made of it: its objects' surfaces as delivered, but with all caps on. */
public final class MapGeometry {
    final Mesh surface;
    final int[] objectOfTriangle;
    final BitSet caps;

    /** The longest side of a voxel; 0 for a mesh from a file. */
    final double maxVoxelSide;

    /** Whether steps of the voxels remain in the surface. */
    final boolean hasStaircase;

    /** For a mesh from a file, which has no caps. */
    public MapGeometry(Mesh surface, int[] objectOfTriangle) {
        this(surface, objectOfTriangle, new BitSet(), 0, false);
    }

    public MapGeometry(Mesh surface, int[] objectOfTriangle, BitSet caps, double voxel, boolean keepsSteps) {
        this.surface = surface;
        this.objectOfTriangle = objectOfTriangle;
        this.caps = caps;
        this.maxVoxelSide = voxel;
        this.hasStaircase = keepsSteps;
    }

    /** Returns the surface with each triangle's object as its label. */
    public Mesh toLabelledSurface() {
        return new Mesh(Mesh.TRIANGLE, surface.points(), surface.cells(), objectOfTriangle);
    }

    public int getTriangleCount() {
        return surface.cellCount();
    }
}
