package org.meshj.segment.blobs;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.segment.FloatStack;

/** The voxels of one ellipsoid's zone, with the linear trend of their background removed. */
final class BlobZone {
    /** In radii: the object's own light does not reach beyond this. */
    static final double BACKGROUND_RADIUS = 1.6;

    /** In squared radii: ridge regularisation, for a background that is seen on one side only. */
    private static final double RIDGE = 0.05;

    private static final int TREND_SAMPLE_SIZE = 300;
    private static final int MAX_INITIAL_CAPACITY = 1 << 20;

    final BlobEllipsoid ellipsoid;
    final FloatArrayList values;

    /** For each value, the normalised radius: 1 on the ellipsoid. */
    final FloatArrayList radii;

    /** Of the background, per unit length. */
    final double[] gradient;

    private final Grid grid;

    /** For each value, the offset from the centre as x, y and z. */
    private final FloatArrayList offsets;

    /** Collects the voxels whose entry in {@code zones} is {@code zone}. */
    BlobZone(BlobEllipsoid ellipsoid, int zone, int[] zones, FloatStack stack) {
        this.ellipsoid = ellipsoid;
        grid = stack.grid;
        double zoneVolume = ellipsoid.getVolume() * StrictMath.pow(BlobContours.ZONE_RADIUS, 3);
        int capacity = (int) Math.min(
                MAX_INITIAL_CAPACITY, zoneVolume / (grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2)));
        values = new FloatArrayList(capacity);
        radii = new FloatArrayList(capacity);
        offsets = new FloatArrayList(3 * capacity);
        int lastSlice = ellipsoid.getLastSlice(grid, BlobContours.ZONE_RADIUS);
        for (int z = ellipsoid.getFirstSlice(grid, BlobContours.ZONE_RADIUS); z <= lastSlice; z++) {
            addSlice(z, zone, zones, stack.planes[z]);
        }
        gradient = fitGradient();
        float[] elements = values.elements();
        float[] xyz = offsets.elements();
        for (int i = 0; i < values.size(); i++) {
            elements[i] -=
                    (float) (gradient[0] * xyz[3 * i] + gradient[1] * xyz[3 * i + 1] + gradient[2] * xyz[3 * i + 2]);
        }
    }

    /** Returns the values whose radius is at least {@code minRadius} and less than {@code maxRadius}. */
    FloatArrayList selectValues(double minRadius, double maxRadius) {
        FloatArrayList selected = new FloatArrayList();
        for (int i = 0; i < values.size(); i++) {
            if (radii.getFloat(i) >= minRadius && radii.getFloat(i) < maxRadius) {
                selected.add(values.getFloat(i));
            }
        }
        return selected;
    }

    private void addSlice(int z, int zone, int[] zones, float[] plane) {
        int firstVoxel = z * plane.length;
        int width = grid.nx();
        double[] centre = ellipsoid.centre;
        ellipsoid.visitSlice(grid, z, BlobContours.ZONE_RADIUS, (pixel, squaredRadius) -> {
            if (zones[firstVoxel + pixel] == zone) {
                int y = pixel / width;
                values.add(plane[pixel]);
                radii.add((float) Math.sqrt(squaredRadius));
                offsets.add((float) ((pixel - y * width + 0.5) * grid.getSpacing(0) - centre[0]));
                offsets.add((float) ((y + 0.5) * grid.getSpacing(1) - centre[1]));
                offsets.add((float) ((z + 0.5) * grid.getSpacing(2) - centre[2]));
            }
        });
    }

    /** Fits a linear function to the background by least squares. */
    private double[] fitGradient() {
        IntArrayList sample = new IntArrayList();
        double[] meanOffset = new double[3];
        for (int i = 0; i < values.size(); i += 1 + values.size() / (2 * TREND_SAMPLE_SIZE)) {
            if (radii.getFloat(i) >= BACKGROUND_RADIUS) {
                sample.add(i);
            }
        }
        sample.forEach((int i) -> Points.addScaled(meanOffset, 1.0 / sample.size(), getOffset(i)));
        DMatrix3x3 covariance = new DMatrix3x3();
        double[] moments = new double[3];
        for (int i : sample.toIntArray()) {
            double[] offset = getOffset(i);
            Points.addScaled(offset, -1, meanOffset);
            Points.addScaled(moments, (double) values.getFloat(i) / sample.size(), offset);
            CommonOps_DDF3.multAddOuter(
                    1, covariance, 1.0 / sample.size(), toVector(offset), toVector(offset), covariance);
        }
        for (int axis = 0; axis < 3; axis++) {
            covariance.set(
                    axis, axis, covariance.get(axis, axis) + RIDGE * StrictMath.pow(ellipsoid.getHalfExtent(axis), 2));
        }
        DMatrix3 solution = new DMatrix3();
        CommonOps_DDF3.invert(covariance, covariance);
        CommonOps_DDF3.mult(covariance, toVector(moments), solution);
        return new double[] {solution.a1, solution.a2, solution.a3};
    }

    private double[] getOffset(int index) {
        return new double[] {
            offsets.getFloat(3 * index), offsets.getFloat(3 * index + 1), offsets.getFloat(3 * index + 2)
        };
    }

    private static DMatrix3 toVector(double[] xyz) {
        return new DMatrix3(xyz[0], xyz[1], xyz[2]);
    }
}
