package org.meshj.extract.semiregular;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.meshj.extract.Isosurface;
import org.meshj.spatial.TriangleSearch;
import org.meshj.task.Task;

/**
 * Makes base meshes. A shell starts from the coarsest level of the pyramid that has its topology. Without one, its own
 * short edges are removed. Where a base could not be fitted, the next one is finer.
 */
final class BaseMeshBuilder {
    /** The paper's α: edges below this share of a level's voxel are short. */
    private static final double ALPHA = 0.5;

    /**
     * In shortest voxel sides: the edges that are removed from a shell at first, and the least limit that is lowered
     * rather than dropped.
     */
    private static final double COARSEST = 4;

    private static final double FINEST = 0.9;

    /** A small shell keeps about so many edges along the root of its area, or it would shrink to a tetrahedron. */
    private static final double EDGES_ACROSS = 5;

    /** A failure divides the limit by this, so that three of them lead from the coarsest to the isosurface itself. */
    private static final double REFINEMENT = 2.5;

    /** In longest voxel sides: how far a failure counts, beyond two of the edges there. */
    private static final double FAILURE_MARGIN = 1.5;

    /** On each level of the pyramid, to even out what the projection has bunched. */
    private static final int RELAXATIONS = 2;

    /** In a level's voxels: dilation has moved the level above by up to two, along the diagonal further. */
    private static final double REACH = 3;

    private final DilationPyramid pyramid;
    private final TargetShells finest;
    private final double voxel;
    private final int[] levels;

    /** For each vertex of the isosurface, the length below which its edges are removed. */
    private final double[] limits;

    BaseMeshBuilder(DilationPyramid pyramid) {
        this.pyramid = pyramid;
        finest = pyramid.targets.get(0);
        voxel = finest.surface.grid.getMinSpacing();
        levels = new int[finest.shellCount];
        Arrays.setAll(levels, shell -> levelBelow(shell, pyramid.targets.size()));
        limits = Arrays.stream(finest.shellOfVertex)
                .mapToDouble(shell -> Math.min(COARSEST * voxel, Math.sqrt(finest.areas[shell]) / EDGES_ACROSS))
                .toArray();
    }

    FittedMesh buildBaseMesh(Task task) {
        FittedMesh fitted = new FittedMesh();
        for (int level = pyramid.targets.size() - 1; level >= 0; level--) {
            TargetShells target = pyramid.targets.get(level);
            double side = voxel * (1 << level);
            new VertexFitting(fitted, target, pyramid.shells.get(level))
                    .fitVertices(vertex -> true, RELAXATIONS, REACH * side, task);
            int[] trueShells = new int[target.shellCount];
            Arrays.fill(trueShells, -1);
            for (int shell = 0; shell < levels.length; shell++) {
                if (levels[shell] == level) {
                    trueShells[pyramid.shells.get(level)[shell]] = shell;
                }
            }
            fitted.addMesh(cleaned(level, vertex -> trueShells[target.shellOfVertex[vertex]], task));
        }
        return fitted;
    }

    /** Takes note of the vertices of a mesh at which fitting failed. */
    void refineAt(FittedMesh fitted, BitSet failed, Task task) {
        BitSet lowered = new BitSet();
        IntArrayList places = new IntArrayList();
        failed.stream().forEach(vertex -> {
            places.addAll(IntArrayList.of(vertex, vertex, vertex));
            if (levels[fitted.shells.getInt(vertex)] > 0) {
                lowered.set(fitted.shells.getInt(vertex));
            }
        });
        TriangleSearch failures = new TriangleSearch(fitted.mesh.getPoints(), places.toIntArray(), task);
        double[] point = new double[3];
        for (int vertex = 0; vertex < limits.length; vertex++) {
            task.pollCancellation(vertex);
            System.arraycopy(finest.surface.mesh.points(), 3 * vertex, point, 0, 3);
            if (levels[finest.shellOfVertex[vertex]] == 0
                    && failures.isWithin(
                            point, 2 * limits[vertex] + FAILURE_MARGIN * finest.surface.grid.getMaxSpacing())) {
                limits[vertex] = limits[vertex] < FINEST * voxel ? 0 : limits[vertex] / REFINEMENT;
            }
        }
        lowered.stream().forEach(shell -> levels[shell] = levelBelow(shell, levels[shell]));
    }

    /** From now on, the base is the isosurface. */
    void fallBackToIsosurface() {
        Arrays.fill(levels, 0);
        Arrays.fill(limits, 0);
    }

    private int levelBelow(int shell, int level) {
        int below = level - 1;
        while (pyramid.shells.get(below)[shell] < 0) {
            below--;
        }
        return below;
    }

    private FittedMesh cleaned(int level, IntUnaryOperator shellOf, Task task) {
        Isosurface surface = pyramid.targets.get(level).surface;
        FittedMesh fitted = new FittedMesh();
        fitted.addSurface(surface.mesh, surface.patches, shellOf, vertex -> level == 0 && limits[vertex] == 0);
        // A fitted mesh numbers its vertices as its triangles first use them.
        double[] own = Arrays.stream(surface.mesh.cells())
                .filter(vertex -> shellOf.applyAsInt(vertex) >= 0)
                .filter(new IntOpenHashSet()::add)
                .mapToDouble(vertex -> level == 0 ? limits[vertex] : ALPHA * voxel * (1 << level))
                .toArray();
        new ShortEdgeRemoval(fitted, own).removeShortEdges(task);
        return fitted;
    }
}
