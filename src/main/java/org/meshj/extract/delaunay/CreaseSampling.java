package org.meshj.extract.delaunay;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.image.region.Regions;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/**
 * Samples the lines along which an interface meets the box's sides or two other interfaces. They come before all other
 * points, which then keep their distance, so that the mesh has edges along them.
 */
final class CreaseSampling {
    /** As shares of δ: the spacing of the lines' ends, and of the points along the lines. */
    private static final double END_SPACING = 0.4;

    private static final double LINE_SPACING = 0.9;

    private final RegionSampler sampler;
    private final Regions regions;
    private final IntArrayList labels = new IntArrayList();
    private final double[] from = new double[3];
    private final double[] to = new double[3];
    private final double[] point = new double[3];
    private final int[] index = new int[3];

    /** The candidates, on points (ends) and on lines. */
    private final DoubleArrayList ends = new DoubleArrayList();

    private final DoubleArrayList lines = new DoubleArrayList();

    private CreaseSampling(RegionSampler sampler) {
        this.sampler = sampler;
        regions = sampler.regions;
    }

    static void sampleCreases(RegionSampler sampler, Task task) {
        CreaseSampling all = new CreaseSampling(sampler);
        CreaseSampling[] slices = new CreaseSampling[all.regions.getSize(2)];
        task.forEach("Finding junctions", slices.length, z -> {
            slices[z] = new CreaseSampling(sampler.createPartSampler(sampler.cells));
            for (int y = 0; y < all.regions.getSize(1); y++) {
                slices[z].scanRow(y, z);
            }
        });
        for (CreaseSampling slice : slices) {
            all.insertAll(slice.ends, END_SPACING, task);
        }
        for (CreaseSampling slice : slices) {
            all.insertAll(slice.lines, LINE_SPACING, task);
        }
    }

    private void scanRow(int y, int z) {
        index[1] = y;
        index[2] = z;
        for (int x = 0, voxel = (z * regions.getSize(1) + y) * regions.getSize(0);
                x < regions.getSize(0);
                x++, voxel++) {
            if (regions.isAtInterface(voxel, x, y, z)) {
                index[0] = x;
                for (int axis = 0; axis < 3; axis++) {
                    findRim(voxel, axis);
                    findJunction(voxel, axis);
                }
            }
        }
    }

    /** On the way from a voxel to the next along an axis. */
    private void findRim(int voxel, int axis) {
        int sides = (isOutermost((axis + 1) % 3) ? 1 : 0) + (isOutermost((axis + 2) % 3) ? 1 : 0);
        int next = voxel + regions.getStride(axis);
        if (sides > 0 && index[axis] < regions.getSize(axis) - 1 && regions.getLabel(next) != regions.getLabel(voxel)) {
            regions.getCentre(voxel, from);
            regions.getCentre(next, to);
            sampler.probe.findIntersection(from, regions.getLabel(voxel), to, point);
            pushOut((axis + 1) % 3);
            pushOut((axis + 2) % 3);
            (sides == 2 ? ends : lines).addAll(DoubleArrayList.wrap(point));
        }
    }

    /** In the square of voxels that lies across an axis. */
    private void findJunction(int voxel, int axis) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        if (index[u] == regions.getSize(u) - 1 || index[v] == regions.getSize(v) - 1) {
            return;
        }
        labels.clear();
        for (int corner = 0; corner < 4; corner++) {
            int label = regions.getLabel(
                    voxel + (corner & 1) * regions.getStride(u) + (corner >> 1) * regions.getStride(v));
            if (labels.size() < 3 && !labels.contains(label)) {
                labels.add(label);
            }
        }
        if (labels.size() == 3) {
            regions.getCentre(voxel, point);
            point[u] += regions.getSpacing(u) / 2;
            point[v] += regions.getSpacing(v) / 2;
            if (sampler.probe.projectPoint(point, labels, 1 << axis)) {
                pushOut(axis);
                (isOutermost(axis) ? ends : lines).addAll(DoubleArrayList.wrap(point));
            }
        }
    }

    private boolean isOutermost(int axis) {
        return index[axis] == 0 || index[axis] == regions.getSize(axis) - 1;
    }

    private void pushOut(int axis) {
        if (isOutermost(axis)) {
            point[axis] = index[axis] == 0 ? regions.getMin(axis) : regions.getMax(axis);
        }
    }

    private void insertAll(DoubleArrayList candidates, double share, Task task) {
        for (int i = 0; i < candidates.size(); i += 3) {
            task.pollCancellation(i << 4);
            candidates.getElements(i, point, 0, 3);
            double apart = Math.max(sampler.spacing.minSpacing, share * sampler.spacing.getSpacing(point));
            sampler.fitSurfacePoint(point, 0);
            if (sampler.proposePoint(point, TetComplex.NONE, apart, sampler.spacing.minSpacing)) {
                sampler.insertPoint(true);
            }
        }
    }
}
