package org.meshj.extract.walls;

import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.PlaneReader;
import org.meshj.task.Task;

/**
 * Tells a stack of flat regions, such as a mask or a drawing, from one with gray edges. At a step the values do not say
 * where between two voxels the edge lies, so the isovalue only chooses voxels.
 */
final class StepEdgeDetector {
    private StepEdgeDetector() {}

    /** Whether, along the rows, the surface mostly passes straight from one flat stretch to another. */
    static boolean hasMostlyStepEdges(IsoVolume solid, Task task) {
        Grid grid = solid.getGrid();
        PlaneReader<float[]> reader = solid.getValues().createReader();
        float[] plane = new float[grid.getPlaneSize()];
        float threshold = solid.getThreshold();
        long lead = 0;
        for (int z = 0; z < grid.nz(); z++) {
            task.reportProgress("Looking at edges", (double) z / grid.nz());
            reader.read(z, plane);
            for (int row = 0; row < plane.length; row += grid.nx()) {
                for (int i = row + 1; i < row + grid.nx() - 2; i++) {
                    if (plane[i] >= threshold != plane[i + 1] >= threshold) {
                        lead += plane[i - 1] == plane[i] && plane[i + 1] == plane[i + 2] ? 1 : -1;
                    }
                }
            }
        }
        return lead > 0;
    }
}
