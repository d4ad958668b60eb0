package org.meshj.spectrum;

import java.util.Arrays;
import org.meshj.image.Grid;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * The join tree or the split tree of a stack, augmented with every voxel. The join tree follows the 6-connected
 * components of the superlevel set as the isovalue falls; the split tree follows the 26-connected components of the
 * sublevel set as it rises. Voxels of one level are ordered by index. One more vertex, whose index is the voxel count,
 * is the exterior of the image: it is the global minimum and is adjacent to all border voxels.
 */
final class MergeTree {
    private static final int UNVISITED = Integer.MIN_VALUE;

    /** For each isovalue, the number of components (join tree) or of cavities (split tree). */
    final int[] componentCounts;

    /** For each vertex but the root, the next vertex of its component in sweep order. */
    final int[] parents;

    /** At most 26. The entry of the exterior is 1 in the join tree and 0 in the split tree. */
    final byte[] childCounts;

    private final Grid grid;
    private final boolean isSplitTree;
    private final int exterior;
    private int componentCount;

    /** Group k of {@code voxelsByLevel} has the voxels that are inside for the first k isovalues. */
    MergeTree(IndexGroups voxelsByLevel, Grid grid, boolean isSplitTree, Task task) {
        this.grid = grid;
        this.isSplitTree = isSplitTree;
        exterior = (int) grid.getVoxelCount();
        componentCounts = new int[voxelsByLevel.getGroupCount() - 1];
        parents = new int[exterior + 1];
        childCounts = new byte[exterior + 1];
        sweepLevels(voxelsByLevel, task);
    }

    private void sweepLevels(IndexGroups voxelsByLevel, Task task) {
        // A union-find forest in which a root holds the complement of its component's last vertex.
        int[] sets = new int[exterior + 1];
        Arrays.fill(sets, UNVISITED);
        sets[exterior] = ~exterior;
        int maxLevel = componentCounts.length;
        for (int step = 0; step <= maxLevel; step++) {
            task.reportProgress("Contour tree", (double) step / maxLevel);
            int level = isSplitTree ? step : maxLevel - step;
            int start = voxelsByLevel.getStart(level);
            int end = voxelsByLevel.getEnd(level);
            for (int position = start; position < end; position++) {
                task.pollCancellation(position);
                addVoxel(sets, voxelsByLevel.getMember(isSplitTree ? position : start + end - 1 - position));
            }
            if (step < maxLevel) {
                componentCounts[isSplitTree ? level : level - 1] = componentCount;
            }
        }
        if (!isSplitTree) {
            parents[voxelsByLevel.getMember(0)] = exterior;
            childCounts[exterior] = 1;
        }
    }

    private void addVoxel(int[] sets, int voxel) {
        sets[voxel] = ~voxel;
        componentCount++;
        int root = voxel;
        int x = voxel % grid.nx();
        int y = voxel / grid.nx() % grid.ny();
        int z = voxel / grid.getPlaneSize();
        if (isSplitTree
                && (x == 0 || y == 0 || z == 0 || x == grid.nx() - 1 || y == grid.ny() - 1 || z == grid.nz() - 1)) {
            root = mergeComponents(sets, voxel, root, exterior);
        }
        for (int k = Math.max(0, z - 1); k <= Math.min(grid.nz() - 1, z + 1); k++) {
            for (int j = Math.max(0, y - 1); j <= Math.min(grid.ny() - 1, y + 1); j++) {
                int radius = isSplitTree ? 1 : 1 - Math.abs(k - z) - Math.abs(j - y);
                int row = (k * grid.ny() + j) * grid.nx();
                int last = row + Math.min(grid.nx() - 1, x + radius);
                for (int neighbour = row + Math.max(0, x - radius); neighbour <= last; neighbour++) {
                    if (sets[neighbour] != UNVISITED && sets[neighbour] != root) {
                        root = mergeComponents(sets, voxel, root, neighbour);
                    }
                }
            }
        }
    }

    /** Merges the component of {@code neighbour} with that of {@code voxel}, and returns the root of the union. */
    private int mergeComponents(int[] sets, int voxel, int root, int neighbour) {
        int otherRoot = findRoot(sets, neighbour);
        if (otherRoot == root) {
            return root;
        }
        parents[~sets[otherRoot]] = voxel;
        childCounts[voxel]++;
        componentCount--;
        int mergedRoot = root == voxel ? otherRoot : Math.min(root, otherRoot);
        sets[mergedRoot == root ? otherRoot : root] = mergedRoot;
        sets[mergedRoot] = ~voxel;
        return mergedRoot;
    }

    private static int findRoot(int[] sets, int vertex) {
        int current = vertex;
        while (sets[current] >= 0) {
            int parent = sets[current];
            sets[current] = sets[parent] >= 0 ? sets[parent] : parent;
            current = sets[current];
        }
        return current;
    }
}
