package org.meshj.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The reference geometry of the interfaces of a mesh. Label 0 stands for everything that is not meshed. */
public interface InterfaceGeometry extends Envelope {
    /** Bit {@code 2 * axis} is set if a point is on the low side of the image's box, the next one for the high side. */
    int getBoxSides(double[] points, int point);

    /**
     * Writes orthonormal directions across the junction of {@code labels}, one fewer than there are labels.
     *
     * @param fixedAxes a bit for each axis along which the directions must be 0
     * @return false if there are none
     */
    boolean computeNormals(double[] point, IntArrayList labels, int fixedAxes, double[][] normals);

    /** Projects a point onto the nearby junction of {@code labels}, along the free axes; false if none is found. */
    boolean projectPoint(double[] point, IntArrayList labels, int fixedAxes);

    /** Returns an instance for another thread, with its own buffers if it has any. */
    default InterfaceGeometry copyForThread() {
        return this;
    }

    /** Whether there is an envelope. Without one, {@link #getRelativeDistance} is always 0. */
    default boolean hasTolerance() {
        return false;
    }

    @Override
    default double getRelativeDistance(double[] point) {
        return 0;
    }

    /** Returns a coordinate as the finished mesh has it. Its rounding decides whether coplanar triangles intersect. */
    default double calibrateCoordinate(int axis, double position) {
        return position;
    }

    /** Whether cells fill the image's box, the background included. */
    default boolean hasBackground() {
        return true;
    }
}
