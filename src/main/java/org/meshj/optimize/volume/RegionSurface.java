package org.meshj.optimize.volume;

import org.meshj.geometry.Points;
import org.meshj.image.region.RegionProbe;
import org.meshj.image.region.Regions;
import org.meshj.task.Task;

/** The interfaces of {@link Regions}, in their coordinates. The components are those of their voxels. */
public final class RegionSurface implements TargetSurface {
    /** In units of the minimum spacing: small enough not to skip a feature one voxel thick, and to interpolate. */
    private static final double STEP_LENGTH = 0.25;

    private final Regions regions;

    public RegionSurface(Regions regions) {
        this.regions = regions;
    }

    @Override
    public double[] getBox() {
        return regions.getBox();
    }

    @Override
    public Probe createProbe() {
        return new RayMarchingProbe();
    }

    @Override
    public double[] computeVolumes(Task task) {
        return regions.computeVolumes(task);
    }

    /** Marches along the normal until the label changes. */
    private final class RayMarchingProbe implements Probe {
        private final RegionProbe probe = new RegionProbe(regions);
        private final double[] previous = new double[3];
        private final double[] next = new double[3];

        @Override
        public int findComponent(double[] point, int label) {
            return probe.findComponent(point, label);
        }

        @Override
        public double findSignedDistance(
                double[] point, double[] normal, int label, int outerLabel, double maxDistance) {
            int startLabel = probe.findLabel(point);
            if (startLabel != label && startLabel != outerLabel) {
                return Double.NaN;
            }
            double sign = startLabel == label ? 1 : -1;
            System.arraycopy(point, 0, next, 0, 3);
            for (double distance = 0; distance < maxDistance; distance += STEP_LENGTH) {
                System.arraycopy(next, 0, previous, 0, 3);
                Points.addScaled(next, sign * STEP_LENGTH, normal);
                int nextLabel = probe.findLabel(next);
                if (nextLabel != startLabel) {
                    return sign
                            * (distance
                                    + STEP_LENGTH
                                            * probe.findIntersectionFraction(previous, startLabel, next, nextLabel));
                }
            }
            return Double.NaN;
        }
    }
}
