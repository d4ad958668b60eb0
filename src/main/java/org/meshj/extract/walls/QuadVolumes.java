package org.meshj.extract.walls;

/** The volume that each quad has swept from its voxel face, against its target. All volumes are in voxels. */
final class QuadVolumes {
    /** For each quad, the volume that the label on its low side is to gain; empty if all are 0. */
    private final float[] targets;

    private final QuadDiagonals diagonals;

    /** Each label is to enclose the volume of its voxels. */
    QuadVolumes(QuadDiagonals diagonals) {
        this(diagonals, new float[0]);
    }

    QuadVolumes(QuadDiagonals diagonals, float[] targets) {
        this.diagonals = diagonals;
        this.targets = targets;
    }

    /** Returns what the label on the quad's low side has gained beyond the target. The shape has read that quad. */
    float getExcess(int quad, BilinearQuad shape) {
        return shape.computeSweptVolume(diagonals.getDiagonal(quad)) - (targets.length == 0 ? 0 : targets[quad]);
    }
}
