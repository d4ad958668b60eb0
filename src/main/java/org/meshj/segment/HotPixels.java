package org.meshj.segment;

import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.image.VolumeViews;

/** Removes isolated outliers, such as a camera's hot and dead pixels, which no optical system can have imaged. */
final class HotPixels {
    /**
     * An outlier exceeds its four neighbours by this multiple of their range. Four samples of Gaussian noise span about
     * two standard deviations.
     */
    private static final float RANGE_FACTOR = 8;

    private HotPixels() {}

    /**
     * Returns a view in which each outlier is clamped to its neighbours in the slice.
     *
     * @param minDeviation smaller deviations are retained, so that single photon counts on a zero background remain
     */
    static Volume remove(Volume volume, double minDeviation) {
        Grid grid = volume.getGrid();
        return VolumeViews.edit(volume, (z, plane) -> clampOutliers(plane, grid.nx(), (float) minDeviation));
    }

    private static void clampOutliers(float[] plane, int width, float minDeviation) {
        for (int row = 0; row < plane.length; row += width) {
            int up = row == 0 ? width : -width;
            int down = row + width == plane.length ? -width : width;
            for (int i = row; i < row + width; i++) {
                float left = plane[i == row ? i + 1 : i - 1];
                if (Math.abs(plane[i] - left) > minDeviation) {
                    float right = plane[i + 1 == row + width ? i - 1 : i + 1];
                    float max = Math.max(Math.max(left, right), Math.max(plane[i + up], plane[i + down]));
                    float min = Math.min(Math.min(left, right), Math.min(plane[i + up], plane[i + down]));
                    float clamped = Math.max(min, Math.min(max, plane[i]));
                    if (Math.abs(plane[i] - clamped) > Math.max(minDeviation, RANGE_FACTOR * (max - min))) {
                        plane[i] = clamped;
                    }
                }
            }
        }
    }
}
