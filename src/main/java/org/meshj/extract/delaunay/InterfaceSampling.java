package org.meshj.extract.delaunay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.image.region.Regions;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/** Section 3.1 of the paper: samples the interfaces at the spacing δ. */
final class InterfaceSampling implements BlockRefinement.Rules {
    /** In δ: beyond the widest ball of a facet, whose diameter is 2.4 δ. */
    private static final double REMOTE = 3;

    private final RegionSampler sampler;
    private final Regions regions;

    /** The feature transform: for each voxel, the nearest voxel at an interface, or -1 if there is none. */
    private final int[] nearestInterfaceVoxels;

    InterfaceSampling(RegionSampler sampler, int[] nearestInterfaceVoxels) {
        this.sampler = sampler;
        this.nearestInterfaceVoxels = nearestInterfaceVoxels;
        regions = sampler.regions;
    }

    /**
     * Whether a vertex is in the background, too far from all interfaces to shape a facet. Such vertices keep the cells
     * around the objects short, and so keep later insertions local.
     */
    boolean isRemote(int vertex) {
        double[] point = Arrays.copyOfRange(sampler.cells.getPoints(), 3 * vertex, 3 * vertex + 3);
        double[] closest = closestSurfacePoint(point);
        return closest != null
                && sampler.probe.findLabel(point) == 0
                && Points.computeDistance(point, closest) > REMOTE * sampler.spacing.getSpacing(closest);
    }

    /**
     * Examines only the cells with large balls, on one thread. Afterwards no such ball meets an interface, so the
     * cavities of the other points fit into blocks.
     */
    void refineLargeCircumspheres(Task task) {
        double greatest = BlockRefinement.BLOCK_HALO_WIDTH / 2 * sampler.spacing.maxSpacing;
        double[] centre = new double[3];
        IntArrayList small = new IntArrayList();
        for (int cell = sampler.pollPendingCell(); cell != TetComplex.NONE; cell = sampler.pollPendingCell()) {
            task.pollCancellation(cell << 4);
            if (sampler.triangulation.computeCircumcenter(cell, centre) > greatest * greatest) {
                examineCell(cell);
            } else {
                small.add(cell);
            }
        }
        small.forEach((int cell) -> sampler.requeueCell(cell));
    }

    @Override
    public void examineCell(int cell) {
        double[] centre = new double[3];
        double squaredRadius = sampler.triangulation.computeCircumcenter(cell, centre);
        double[] closest = closestSurfacePoint(centre);
        if (closest == null || Points.computeSquaredDistance(centre, 0, closest) >= squaredRadius) {
            return;
        }
        double delta = sampler.spacing.getSpacing(closest);
        double least = sampler.spacing.minSpacing;
        if (!sampler.hasVertexWithin(cell, closest, delta, least)) {
            sampler.fitSurfacePoint(closest, delta);
            if (sampler.proposePoint(closest, cell, delta, least)) {
                sampler.insertPoint(true);
                sampler.requeueCell(cell);
                return;
            }
        }
        if (squaredRadius > 4 * delta * delta
                && sampler.fitFreePoint(centre, squaredRadius) > delta
                && sampler.proposePoint(centre, cell, delta, delta)) {
            sampler.insertPoint(false);
        }
    }

    /** To a circumcentre, or to its projection onto the box. Exact to about a voxel, but exactly on the surface. */
    private double @Nullable [] closestSurfacePoint(double[] centre) {
        double[] inBox = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            inBox[axis] = Math.max(regions.getMin(axis), Math.min(regions.getMax(axis), centre[axis]));
        }
        int voxel = nearestInterfaceVoxels[regions.findNearestVoxel(inBox)];
        if (voxel < 0) {
            return null;
        }
        int label = sampler.probe.findLabel(inBox);
        double[] to = new double[3];
        regions.getCentre(voxel, to);
        if (regions.getLabel(voxel) == label) {
            regions.getCentre(nearestRival(voxel, to, inBox), to);
        }
        // The far part of the way crosses no interface, and need not be searched.
        double share = 2 * Math.max(regions.getSpacing(0), Math.max(regions.getSpacing(1), regions.getSpacing(2)));
        double[] from = new double[3];
        double[] closest = new double[3];
        Points.interpolate(to, inBox, Math.min(1, share / Points.computeDistance(to, inBox)), from);
        sampler.probe.findIntersection(sampler.probe.findLabel(from) == label ? from : inBox, label, to, closest);
        return closest;
    }

    /** The neighbour of a voxel, which has a centre, that has another label and is nearest to a point. */
    private int nearestRival(int voxel, double[] centre, double[] point) {
        int best = voxel;
        double bestGain = Double.NEGATIVE_INFINITY;
        for (int face = 0; face < Cube.FACES; face++) {
            int axis = face >> 1;
            double side = regions.getSpacing(axis);
            double gain = side * (2 * (2 * (face & 1) - 1) * (point[axis] - centre[axis]) - side);
            int next = gain > bestGain ? regions.getNeighbour(voxel, face) : -1;
            if (next >= 0 && regions.getLabel(next) != regions.getLabel(voxel)) {
                best = next;
                bestGain = gain;
            }
        }
        return best;
    }
}
