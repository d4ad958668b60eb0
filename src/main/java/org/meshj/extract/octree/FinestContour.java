package org.meshj.extract.octree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.octree.tree.BalancedLeaves;
import org.meshj.extract.octree.tree.LatticeField;
import org.meshj.extract.octree.tree.Octree;
import org.meshj.extract.octree.tree.SaddlePerturbation;
import org.meshj.spatial.TriangleSearch;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

/** The dual contour without coarsening, from which errors are measured. */
final class FinestContour {
    final Octree tree;
    final LeafContour contour;

    /** The saddles whose topology no nudge could keep. */
    final int forcedSaddles;

    private @Nullable TriangleSearch sharedSearch;

    private FinestContour(BalancedLeaves leaves, int forcedSaddles, Task task) {
        this.forcedSaddles = forcedSaddles;
        tree = leaves.tree;
        contour = new LeafContour(leaves, task);
    }

    /** Returns a search for one thread, in which triangle t is the half of a quad that starts at corner 2t. */
    synchronized TriangleSearch createTriangleSearch() {
        if (sharedSearch == null) {
            int[] quads = contour.quads.elements();
            int[] triangles = new int[6 * contour.getQuadCount()];
            for (int triangle = 0; triangle < triangles.length / 3; triangle++) {
                triangles[3 * triangle] = quads[2 * triangle];
                triangles[3 * triangle + 1] = quads[2 * triangle + 1];
                triangles[3 * triangle + 2] = quads[LeafContour.getOppositeCorner(2 * triangle)];
            }
            // The contour outlives the task that built it.
            sharedSearch = new TriangleSearch(contour.points.elements(), triangles, new Task(1, Monitor.SILENT));
        }
        return sharedSearch.copy();
    }

    static FinestContour of(LatticeField field, Task task) {
        SaddlePerturbation nudger = new SaddlePerturbation(field);
        nudger.perturbSaddles(task);
        for (int forced = 0; ; ) {
            task.reportProgress("Building the octree", 0);
            Octree tree = new Octree(field, task);
            BalancedLeaves leaves = new BalancedLeaves(tree, node -> tree.nodes.getError(node) > 0, task);
            if (tree.tied.isEmpty()) {
                return new FinestContour(leaves, forced, task);
            }
            int[] shift = field.lattice.shift;
            forced += (int) tree.tied
                    .intStream()
                    .mapToObj(node -> Arrays.asList(
                            tree.nodes.getStart(node, 0) >> shift[0],
                            tree.nodes.getStart(node, 1) >> shift[1],
                            tree.nodes.getStart(node, 2) >> shift[2]))
                    .distinct()
                    .filter(voxel -> !nudger.breakTie(voxel.get(0), voxel.get(1), voxel.get(2)))
                    .count();
        }
    }
}
