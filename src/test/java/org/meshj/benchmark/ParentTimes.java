package org.meshj.benchmark;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.meshj.image.Grid;
import org.meshj.measure.Table;
import org.meshj.measure.analysis.ObjectRuns;
import org.meshj.measure.analysis.ParentObjects;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.SurfaceMethod;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

/** Prints the CPU time of assigning parents on one thread. Each argument is a number of spots, 125 for each parent. */
public final class ParentTimes {
    /** In voxels: a spot is a cube of side 2, and a parent is a ball in a cell of 5 x 5 x 5 spots. */
    private static final int SPOT_PERIOD = 4;

    private static final int CELL_SIDE = 5 * SPOT_PERIOD;

    private ParentTimes() {}

    public static void main(String[] arguments) {
        Task task = new Task(1, Monitor.SILENT);
        for (String argument : arguments) {
            Grid grid = new Grid(4 * CELL_SIDE, 4 * CELL_SIDE, Integer.parseInt(argument) / 2000 * CELL_SIDE);
            MeshResult spots = extract(
                    grid,
                    (x, y, z) -> x % SPOT_PERIOD >= 2 && y % SPOT_PERIOD >= 2 && z % SPOT_PERIOD >= 2
                            ? getCellLabel(x, y, z, SPOT_PERIOD)
                            : 0,
                    task);
            MeshResult parents = extract(
                    grid,
                    (x, y, z) -> Math.hypot(x % CELL_SIDE - 10, Math.hypot(y % CELL_SIDE - 10, z % CELL_SIDE - 10)) < 9
                            ? getCellLabel(x, y, z, CELL_SIDE)
                            : 0,
                    task);
            Table objects = spots.table("objects");
            Mesh surface = spots.findClosedSurface();
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Table counts = new ParentObjects(parents.findClosedSurface())
                    .addColumns(objects, ObjectRuns.ofSurface(surface, objects, grid, task), task);
            double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
            System.out.printf(
                    Locale.ROOT,
                    "%d spots, %d parents, %.0f assigned: %.2f s%n",
                    objects.rows(),
                    counts.rows(),
                    counts.sum("child_count"),
                    seconds);
        }
    }

    private static double getCellLabel(double x, double y, double z, int side) {
        int cellsPerRow = 4 * CELL_SIDE / side;
        return 1 + (int) x / side + cellsPerRow * ((int) y / side + cellsPerRow * ((int) z / side));
    }

    private static MeshResult extract(Grid grid, Stacks.Field labels, Task task) {
        return new SurfaceJob()
                .kind(Kind.LABELS)
                .method(SurfaceMethod.MARCHING_CUBES)
                .verify(false)
                .run(new Source(Stacks.of(grid, labels)), task);
    }
}
