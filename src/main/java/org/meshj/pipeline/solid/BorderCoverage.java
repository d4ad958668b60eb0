package org.meshj.pipeline.solid;

import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.task.Task;

/** Detects a solid that surrounds its background, as the result of a wrong polarity does. */
final class BorderCoverage {
    /** Of the voxels on the image's border. Objects that the border cuts account for the rest. */
    private static final double MIN_COVERED_FRACTION = 0.9;

    /** A smaller cavity than a cube of three voxels is a flaw of the solid, and no object. */
    private static final int MIN_BACKGROUND_VOXELS = 27;

    private BorderCoverage() {}

    /**
     * Warns if the solid covers nearly all of the border, and more of it than of the interior. The solid is
     * label 1; a stack with higher labels is no mask, and is not reported.
     *
     * @param confirmingKey the key with which the user confirms this solid
     */
    static void warnOfInvertedSolid(LabelVolume solid, boolean isInverted, String confirmingKey, Task task) {
        Grid grid = solid.getGrid();
        PlaneReader<int[]> reader = solid.createReader();
        int[] plane = new int[grid.getPlaneSize()];
        long borderCount = grid.getVoxelCount() - (grid.nx() - 2L) * (grid.ny() - 2) * (grid.nz() - 2);
        long borderBackground = 0;
        long background = 0;
        // The last slice comes second, so that most solids are dismissed after two slices.
        for (int step = 0; step < grid.nz(); step++) {
            int z = (grid.nz() - step) % grid.nz();
            task.checkCancelled();
            reader.read(z, plane);
            for (int y = 0, pixel = 0; y < grid.ny(); y++) {
                boolean isBorderRow = z == 0 || y == 0 || z == grid.nz() - 1 || y == grid.ny() - 1;
                for (int x = 0; x < grid.nx(); x++, pixel++) {
                    if (plane[pixel] > 1) {
                        return;
                    } else if (plane[pixel] == 0) {
                        background++;
                        borderBackground += isBorderRow || x == 0 || x == grid.nx() - 1 ? 1 : 0;
                    }
                }
            }
            if (borderBackground > (1 - MIN_COVERED_FRACTION) * borderCount) {
                return;
            }
        }
        if (background >= MIN_BACKGROUND_VOXELS
                && (double) borderBackground / borderCount < (double) background / grid.getVoxelCount()) {
            task.warn("The solid covers the image's border and encloses the " + (isInverted ? "bright" : "dark")
                    + " regions. Give invert=" + !isInverted + " to mesh those, or " + confirmingKey
                    + " to keep this solid.");
        }
    }
}
