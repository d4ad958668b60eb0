package org.meshj.extract.semiregular;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.Isosurface;
import org.meshj.extract.Mesher;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.Volume;
import org.meshj.spatial.ClosestPoint;
import org.meshj.task.Task;

/** Section 3 of the paper: ever coarser stacks by dilation, and those of their shells that stand for a true one. */
final class DilationPyramid {
    /** Voxels eight times as wide leave few objects their topology. */
    private static final int MOST_LEVELS = 3;

    /** An axis is halved only if the level's voxel is this much longer, so tall voxels become cubes first. */
    private static final double LEAST_GROWTH = 1.5;

    /** Of the area of all true shells that merged into one coarse shell: with less, it has the shape of the others. */
    private static final double DOMINANT = 0.95;

    /**
     * Of the coarse shell's area. A smaller true shell is mostly dilation, and the base would fold on its way there.
     */
    private static final double LEAST_AREA_SHARE = 0.4;

    /** Level 0 is the isosurface itself. */
    final List<TargetShells> targets = new ArrayList<>();

    /** For each level and each true shell, the shell there with the same topology and no other origin; or -1. */
    final List<int[]> shells = new ArrayList<>();

    DilationPyramid(TargetShells finest, @Nullable IsoVolume solid, Mesher contouring, Task task) {
        targets.add(finest);
        shells.add(IntStream.range(0, finest.shellCount).toArray());
        Volume values = solid == null ? null : solid.getValues();
        while (solid != null && values != null && targets.size() <= MOST_LEVELS) {
            values = dilate(values, finest.surface.grid.getMinSpacing() * (1 << targets.size()), task);
            TargetShells target = new TargetShells(
                    new Isosurface(
                            contouring
                                    .extract(IsoVolume.ofFinite(values, solid.getLevel()), task.withoutProgress())
                                    .getMesh(),
                            values.getGrid(),
                            task),
                    task);
            targets.add(target);
            shells.add(match(finest, target));
        }
    }

    private DilationPyramid() {}

    /** For some of the true shells, which are numbered in this order. */
    DilationPyramid selectShells(int[] trueShells, Task task) {
        DilationPyramid part = new DilationPyramid();
        for (int level = 0; level < targets.size(); level++) {
            IntArrayList chosen = new IntArrayList();
            int[] matches = new int[trueShells.length];
            for (int i = 0; i < matches.length; i++) {
                int shell = shells.get(level)[trueShells[i]];
                matches[i] = shell < 0 ? -1 : chosen.size();
                if (shell >= 0) {
                    chosen.add(shell);
                }
            }
            part.targets.add(targets.get(level).selectShells(chosen, task));
            part.shells.add(matches);
        }
        return part;
    }

    /** Each voxel takes the greatest of those that it replaces. The outermost centres stay, and so do the caps. */
    private static Volume dilate(Volume volume, double side, Task task) {
        Grid fine = volume.getGrid();
        int[] size = new int[3];
        double[] spacing = new double[3];
        int[][] coarseOf = new int[3][];
        for (int axis = 0; axis < 3; axis++) {
            int steps = fine.getSize(axis) - 1;
            int coarseSteps = fine.getSpacing(axis) > side / LEAST_GROWTH ? steps : (steps + 1) / 2;
            size[axis] = coarseSteps + 1;
            spacing[axis] = fine.getSpacing(axis) * steps / coarseSteps;
            coarseOf[axis] = IntStream.rangeClosed(0, steps)
                    .map(i -> (int) Math.round((double) i * coarseSteps / steps))
                    .toArray();
        }
        Grid grid = new Grid(size[0], size[1], size[2])
                .withSpacing(spacing[0], spacing[1], spacing[2])
                .withOrigin(
                        -fine.getPosition(0, 0) / spacing[0],
                        -fine.getPosition(1, 0) / spacing[1],
                        -fine.getPosition(2, 0) / spacing[2]);
        float[][] planes = new float[size[2]][grid.getPlaneSize()];
        Arrays.stream(planes).forEach(plane -> Arrays.fill(plane, -Float.MAX_VALUE));
        volume.forEachPlane("Dilating", task, (z, plane) -> {
            float[] coarse = planes[coarseOf[2][z]];
            synchronized (coarse) {
                for (int y = 0; y < fine.ny(); y++) {
                    for (int x = 0, row = coarseOf[1][y] * size[0]; x < fine.nx(); x++) {
                        float value = plane[y * fine.nx() + x];
                        coarse[row + coarseOf[0][x]] =
                                value > coarse[row + coarseOf[0][x]] ? value : coarse[row + coarseOf[0][x]];
                    }
                }
            }
        });
        return Volume.of(volume.name(), grid, planes);
    }

    /**
     * A true shell goes with the coarse one that is nearest to it. Of those that share one, only a dominant may keep
     * it.
     */
    private static int[] match(TargetShells finest, TargetShells coarse) {
        int[] matches = new int[finest.shellCount];
        double[] claimedArea = new double[coarse.shellCount];
        for (int vertex = 0, shell = 0; shell < matches.length; vertex++) {
            if (finest.shellOfVertex[vertex] == shell) {
                double[] point = Arrays.copyOfRange(finest.surface.mesh.points(), 3 * vertex, 3 * vertex + 3);
                ClosestPoint foot = coarse.surface
                        .index
                        .createSearch()
                        .findClosestPointWithin(point, Double.POSITIVE_INFINITY, any -> true);
                matches[shell] = foot == null ? -1 : coarse.getShell(foot.triangle);
                if (foot != null) {
                    claimedArea[matches[shell]] += finest.areas[shell];
                }
                shell++;
            }
        }
        Arrays.setAll(matches, shell -> {
            int other = matches[shell];
            boolean isSame = other >= 0
                    && finest.areas[shell] > DOMINANT * claimedArea[other]
                    && finest.areas[shell] > LEAST_AREA_SHARE * coarse.areas[other]
                    && finest.euler[shell] == coarse.euler[other]
                    && finest.patches[shell] == coarse.patches[other]
                    && finest.volumes[shell] * coarse.volumes[other] > 0;
            return isSame ? other : -1;
        });
        return matches;
    }
}
