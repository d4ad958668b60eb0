package org.meshj.image.region;

import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;
import org.meshj.topology.VoxelComponents;

/**
 * The components that are prisms: one voxel thick along some axes, and bounded by their voxel faces there. Trilinear
 * interpolation would give them a rhombic cross-section, which needs up to twice their width to enclose their volume.
 *
 * <p>Components of one label that touch along an edge or at a corner form a cluster, and share its axes. A cluster
 * qualifies only if a single other label surrounds it. Each cell around it then contains no other interface, so the
 * interpolation can change there without a discontinuity.
 */
final class PrismComponents {
    private static final int ALL_AXES = 0b111;

    private final Regions regions;
    private final VoxelComponents components;

    /** For each component, a bit for each axis along which it is one voxel thick; 0 for the background. */
    private final int[] thinAxes;

    private final int[] clusterOfComponent;

    /** For each cluster, by its first component: a bit for each axis along which it is a prism. */
    private final int[] clusterAxes;

    /** For each cluster, whether any of its components is neither a straight line nor a single voxel. */
    private final boolean[] hasNonBox;

    /** For each thin component, the length of the convex edges of its voxels, in units of the minimum spacing. */
    private final double[] edgeLengths;

    /** With {@code isEnabled} false, no component is a prism. */
    PrismComponents(Regions regions, boolean isEnabled, Task task) {
        this.regions = regions;
        components = regions.getComponents();
        thinAxes = new int[components.getCount()];
        clusterAxes = new int[thinAxes.length];
        edgeLengths = new double[thinAxes.length];
        hasNonBox = new boolean[thinAxes.length];
        for (int i = 0; isEnabled && i < 3 * thinAxes.length; i++) {
            boolean isThin =
                    components.getLabel(i / 3) != 0 && regions.getBounds(task).getExtent(i / 3, i % 3) == 1;
            thinAxes[i / 3] |= isThin ? 1 << (i % 3) : 0;
        }
        boolean[] isExcluded = new boolean[thinAxes.length];
        clusterOfComponent = findClusters(isExcluded, task);
        Arrays.fill(clusterAxes, ALL_AXES);
        for (int component = 0; component < thinAxes.length; component++) {
            int cluster = clusterOfComponent[component];
            clusterAxes[cluster] &= isExcluded[component] ? 0 : findSharedAxes(component, cluster, task);
            hasNonBox[cluster] |= Integer.bitCount(thinAxes[component]) < 2;
        }
    }

    /** Returns a bit for each axis along which the component is a prism. */
    int getAxes(int component) {
        return clusterAxes[clusterOfComponent[component]];
    }

    /** Returns the first component of the component's cluster. */
    int getCluster(int component) {
        return clusterOfComponent[component];
    }

    /** Returns whether the component's cluster consists only of straight lines and single voxels. */
    boolean isInBoxCluster(int component) {
        return !hasNonBox[clusterOfComponent[component]];
    }

    double getEdgeLength(int component) {
        return edgeLengths[component];
    }

    /** Returns a corner of a cell that belongs to a prism, or -1. */
    int findPrismCorner(int[] cornerComponents) {
        int corner = Cube.CORNERS - 1;
        while (corner >= 0 && getAxes(cornerComponents[corner]) == 0) {
            corner--;
        }
        return corner;
    }

    private int findSharedAxes(int component, int other, Task task) {
        int axes = thinAxes[component];
        for (int axis = 0; axis < 3 && axes != 0; axis++) {
            ComponentBounds bounds = regions.getBounds(task);
            axes &= bounds.getMinIndex(component, axis) == bounds.getMinIndex(other, axis) ? ALL_AXES : ~(1 << axis);
        }
        return axes;
    }

    /** Marks the thin components that touch two other labels, or a thin component of another label. */
    private int[] findClusters(boolean[] isExcluded, Task task) {
        UnionFind clusters = new UnionFind(thinAxes.length);
        int[] outerComponents = new int[thinAxes.length];
        Arrays.fill(outerComponents, -1);
        int voxelCount = Arrays.stream(thinAxes).anyMatch(axes -> axes != 0) ? regions.getVoxelCount() : 0;
        for (int voxel = 0; voxel < voxelCount; voxel++) {
            task.pollCancellation(voxel);
            int component = components.getComponent(voxel);
            if (thinAxes[component] == 0) {
                continue;
            }
            edgeLengths[component] += computeEdgeLength(voxel);
            for (int neighbour = 0; neighbour < 3 * 3 * 3; neighbour++) {
                int other = components.getComponent(getNeighbour(voxel, neighbour));
                int label = components.getLabel(other);
                if (label == components.getLabel(component)) {
                    clusters.union(component, other);
                } else {
                    int previous = outerComponents[component];
                    isExcluded[component] |=
                            thinAxes[other] != 0 || (previous >= 0 && components.getLabel(previous) != label);
                    outerComponents[component] = other;
                }
            }
        }
        return clusters.getRoots();
    }

    /** An edge is convex where two exposed faces of the voxel meet. */
    private double computeEdgeLength(int voxel) {
        int[] exposedCounts = new int[3];
        for (int face = 0; face < Cube.FACES; face++) {
            int next = regions.getNeighbour(voxel, face);
            boolean isExposed = next >= 0 && components.getComponent(next) != components.getComponent(voxel);
            exposedCounts[Cube.getFaceAxis(face)] += isExposed ? 1 : 0;
        }
        double length = 0;
        for (int axis = 0; axis < 3; axis++) {
            length += regions.getSpacing(axis) * exposedCounts[(axis + 1) % 3] * exposedCounts[(axis + 2) % 3];
        }
        return length;
    }

    /** Returns one of the 27 voxels around a voxel. Beyond the box, the outermost voxels repeat. */
    private int getNeighbour(int voxel, int neighbour) {
        int result = voxel;
        for (int axis = 0, rest = neighbour; axis < 3; axis++, rest /= 3) {
            int next = rest % 3 == 2 ? -1 : regions.getNeighbour(result, Cube.getFace(axis, rest % 3));
            result = next < 0 ? result : next;
        }
        return result;
    }
}
