package org.meshj.extract.windows;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.meshj.extract.windows.store.FaceCentres;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.image.region.ExtentLimit;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * Keeps each connected component near the bounding box of its voxels. The error bound alone lets an object that is
 * thinner than the error grow to several times its width.
 *
 * <p>The test is local: a vertex must lie in the bounding box of the triangles that it replaces and of their voxel
 * faces, the latter with a margin. By induction, it then lies in the component's box with that margin. A level set is
 * not bound to its voxels, and is exempt.
 */
final class ExtentConstraint {
    private final TetComplex cells;
    private final WindowLayout layout;

    /** The vertices of the triangles that the current change replaces, and each triangle's two labels. */
    private final IntArrayList triangles = new IntArrayList();

    private final IntArrayList labels = new IntArrayList();
    private final double[] min = new double[3];
    private final double[] max = new double[3];

    /** In shortest voxel sides: the margin is at least this on every axis. */
    private double minMargin;

    ExtentConstraint(TetComplex cells, WindowLayout layout) {
        this.cells = cells;
        this.layout = layout;
    }

    /** Evaluates an operation with a larger margin, in shortest voxel sides. */
    boolean evaluateWithMargin(double margin, BooleanSupplier operation) {
        minMargin = margin;
        try {
            return operation.getAsBoolean();
        } finally {
            minMargin = 0;
        }
    }

    /** Starts a change. */
    void clear() {
        triangles.clear();
        labels.clear();
    }

    /** Adds a triangle that the change replaces. */
    void addTriangle(int a, int b, int c, int label, int otherLabel) {
        triangles.add(a);
        triangles.add(b);
        triangles.add(c);
        labels.add(label);
        labels.add(otherLabel);
    }

    /** Tests a vertex's new position before it moves. {@code samples} has an entry for each added triangle. */
    boolean allowsPosition(double[] position, SampleLists samples) {
        for (int i = 0; i < labels.size() && !layout.hasLevelSet; i++) {
            int label = labels.getInt(i);
            if (label != 0
                    && label != TetComplex.OUTSIDE
                    && labels.indexOf(label) == i
                    && !isInLabelBox(position, label, samples)) {
                return false;
            }
        }
        return true;
    }

    private boolean isInLabelBox(double[] position, int label, SampleLists samples) {
        Arrays.fill(min, Double.POSITIVE_INFINITY);
        Arrays.fill(max, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < labels.size(); i++) {
            if (labels.getInt(i) == label) {
                includeTriangle(i / 2);
            }
        }
        for (int i = 0; i < labels.size() && !isInBox(position); i++) {
            if (labels.getInt(i) == label) {
                includeVoxelFaces(samples.get(i / 2));
            }
        }
        return isInBox(position);
    }

    private void includeTriangle(int triangle) {
        for (int i = 0; i < 9; i++) {
            include(i % 3, cells.getPoints()[3 * triangles.getInt(3 * triangle + i / 3) + i % 3], 0);
        }
    }

    private void includeVoxelFaces(long[] samples) {
        for (long sample : samples) {
            for (int axis = 0; axis < 3; axis++) {
                // The doubled coordinate is odd on the two axes along which the face extends.
                int doubled = FaceCentres.getDoubledCoordinate(sample, axis);
                double side = layout.side[axis];
                double margin = Math.max(minMargin, ExtentLimit.MAX_OVERSHOOT * side);
                include(axis, doubled * side / 2, doubled % 2 * side / 2 + margin);
            }
        }
    }

    private void include(int axis, double centre, double radius) {
        min[axis] = Math.min(min[axis], centre - radius);
        max[axis] = Math.max(max[axis], centre + radius);
    }

    private boolean isInBox(double[] position) {
        for (int axis = 0; axis < 3; axis++) {
            if (position[axis] < min[axis] || position[axis] > max[axis]) {
                return false;
            }
        }
        return true;
    }
}
