package org.meshj.optimize.volume;

import org.meshj.task.Task;

/** The surface that a mesh approximates, in the mesh's coordinates. Label 0 is the space that is not meshed. */
public interface TargetSurface {
    /** Returns the min and the max corner of the box whose sides contain the border caps; infinite without caps. */
    double[] getBox();

    /** Returns a probe for one thread. */
    Probe createProbe();

    /** Returns the volume of each component. A component whose volume is NaN is only fitted to the surface. */
    double[] computeVolumes(Task task);

    /** Queries for points near the surface. */
    interface Probe {
        /**
         * Returns the signed distance from a point to the surface along a normal, or NaN beyond {@code maxDistance}.
         *
         * @param normal of unit length, from {@code label} to {@code outerLabel}
         */
        double findSignedDistance(double[] point, double[] normal, int label, int outerLabel, double maxDistance);

        /** Returns the index of the label's component whose surface is near the point, or -1. */
        int findComponent(double[] point, int label);
    }
}
