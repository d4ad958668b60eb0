package org.meshj.spectrum;

/**
 * An arc of the contour tree: one closed component of the isosurface, over the isovalues at which it neither merges nor
 * splits. Arcs are numbered from 1 in list order. An arc's inner node, the one farther from the image's exterior, has
 * the arc's number; node 0 is the exterior. Level k lies between the isovalues k - 1 and k of the {@link Spectrum}.
 */
public final class ContourArc {
    /** The number of the outer node, and so of the arc that leads from there toward the exterior. */
    public final int outerNode;

    public final int outerLevel;
    public final int innerLevel;

    /** The number, from 1, of the monotone path of arcs that simplification would prune as a whole. */
    public final int branch;

    /** The height of that branch, in levels. */
    final int persistence;

    /** The voxel at the inner node. */
    final int voxel;

    int voxelCount;

    ContourArc(int outerNode, int outerLevel, int innerLevel, int voxel, int branch, int persistence) {
        this.outerNode = outerNode;
        this.outerLevel = outerLevel;
        this.innerLevel = innerLevel;
        this.voxel = voxel;
        this.branch = branch;
        this.persistence = persistence;
    }

    /** Returns whether the values fall toward the inside of the contour. */
    public boolean isCavity() {
        return innerLevel < outerLevel;
    }

    public int getLowLevel() {
        return Math.min(innerLevel, outerLevel);
    }

    public int getHighLevel() {
        return Math.max(innerLevel, outerLevel);
    }
}
