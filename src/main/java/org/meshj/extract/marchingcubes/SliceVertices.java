package org.meshj.extract.marchingcubes;

import org.meshj.image.ThresholdedPlane;

/** The vertices of one slice that lie on the edges along one axis, or on the voxel centres of a cap. */
final class SliceVertices {
    /** In place of an axis: the vertices are voxel centres. */
    static final int CENTRE = 3;

    /**
     * The least share of an edge between a vertex and a voxel centre. It keeps the vertices around a voxel that equals
     * the isovalue apart, also as floats in a file.
     */
    static final double CLEARANCE = 1.0 / 512;

    /** The voxel at the low end of each edge, as its place in the slice. */
    final int[] voxels;

    /** How far along its edge each vertex lies. */
    final double[] fractions;

    /** The number of the first vertex in the mesh. */
    int first;

    SliceVertices(int[] voxels) {
        this.voxels = voxels;
        fractions = new double[voxels.length];
    }

    /** Finds the level between each voxel of {@code near} and the one {@code step} places on in {@code far}. */
    SliceVertices interpolatePositions(ThresholdedPlane near, ThresholdedPlane far, int step, double level) {
        for (int i = 0; i < voxels.length; i++) {
            double low = near.getValue(voxels[i]);
            double share = (level - low) / (far.getValue(voxels[i] + step) - low);
            fractions[i] = share < CLEARANCE ? CLEARANCE : share > 1 - CLEARANCE ? 1 - CLEARANCE : share;
        }
        return this;
    }
}
