package org.meshj.extract.delaunay.topology;

import java.util.Arrays;
import org.meshj.image.region.Regions;

/**
 * The voxel centres, each moved by a trifle, so that all are inside the box and none is level with a vertex or lies in
 * a face. A cube has eight centres as its corners, and the number of its lowest, from -1 on.
 */
public final class PerturbedVoxelCentres {
    /** In shortest voxel sides. No two are in a simple ratio, since symmetric images give faces with simple normals. */
    private static final double[] SHIFTS = {1e-4 * Math.sqrt(2), 1e-4 * Math.sqrt(3), 1e-4 * Math.sqrt(5)};

    private static final int BITS = 21;

    private final double[] steps = new double[3];

    public PerturbedVoxelCentres(Regions regions) {
        Arrays.setAll(
                steps,
                axis -> regions.getSpacing(axis) - Math.E * SHIFTS[axis] / Math.max(1, regions.getSize(axis) - 1));
    }

    public double getStep(int axis) {
        return steps[axis];
    }

    public double getPosition(int axis, double index) {
        return SHIFTS[axis] + index * steps[axis];
    }

    public double getIndex(int axis, double position) {
        return (position - SHIFTS[axis]) / steps[axis];
    }

    double[] getCubeCentre(long cube) {
        double[] middle = new double[3];
        Arrays.setAll(middle, axis -> getPosition(axis, unpackIndex(cube, axis) + 0.5));
        return middle;
    }

    static long packCube(int x, int y, int z) {
        return (x + 1L) + ((y + 1L) << BITS) + ((z + 1L) << (2 * BITS));
    }

    static int unpackIndex(long cube, int axis) {
        return (int) ((cube >> (axis * BITS)) & ((1 << BITS) - 1)) - 1;
    }

    static long shiftCube(long cube, int x, int y, int z) {
        return cube + packCube(x, y, z) - packCube(0, 0, 0);
    }
}
