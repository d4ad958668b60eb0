package org.meshj.extract.delaunay.topology;

import java.util.List;
import org.meshj.mesh.tetrahedron.TetComplex;

/** A cluster of cubes in which an object's Euler characteristic is not the image's. */
final class TopologyDefect {
    /** The object, as {@link ObjectLabels} put it on the cells. */
    final int label;

    /** The parts of the cluster, the likeliest first. Only noise gives more than one. */
    final List<Site> sites;

    /** What repairs must still add: 1 for a handle too many, -1 for one too few. */
    int eulerDeficit;

    TopologyDefect(int label, List<Site> sites, int missing) {
        this.label = label;
        this.sites = sites;
        this.eulerDeficit = missing;
    }

    /** Whether a change of the Euler characteristic is all or a part of what is missing. */
    boolean isReducedBy(int change) {
        return change * eulerDeficit > 0 && Math.abs(change) <= Math.abs(eulerDeficit);
    }

    /** A few cubes near each other. */
    static final class Site {
        /** Near the first cube. Unlike a cell, a vertex outlasts every repair. */
        final int vertex;

        private final PerturbedVoxelCentres grid;
        private final long[] cubes;

        Site(PerturbedVoxelCentres grid, long[] cubes, int vertex) {
            this.grid = grid;
            this.cubes = cubes;
            this.vertex = vertex;
        }

        /** Whether the box around a cell comes within so many voxel sides of the middle of one of the cubes. */
        boolean isNear(TetComplex cells, int cell, double reach) {
            double[] box = CellGeometry.computeBoundingBox(cells, cell);
            int[] low = new int[3];
            int[] high = new int[3];
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.max(-1, (int) Math.ceil(grid.getIndex(axis, box[axis]) - reach - 0.5));
                high[axis] = (int) Math.floor(grid.getIndex(axis, box[3 + axis]) + reach - 0.5);
            }
            for (long cube : cubes) {
                if (isWithin(cube, low, high)) {
                    return true;
                }
            }
            return false;
        }

        private static boolean isWithin(long cube, int[] low, int[] high) {
            for (int axis = 0; axis < 3; axis++) {
                if (PerturbedVoxelCentres.unpackIndex(cube, axis) < low[axis]
                        || PerturbedVoxelCentres.unpackIndex(cube, axis) > high[axis]) {
                    return false;
                }
            }
            return true;
        }
    }
}
