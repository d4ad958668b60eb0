package org.meshj.benchmark;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.meshj.extract.walls.Walls;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.measure.Contacts;
import org.meshj.measure.Table;
import org.meshj.measure.shape.ObjectSurfaces;
import org.meshj.measure.shape.ShapeColumns;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.StackInput;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

/**
 * Prints the costs in docs/performance.md: the seconds of {@code walls}, of its whole run, of the shape columns and of
 * each map, the better of two rounds. The words are the number of threads, and then label files or any of specks:COUNT,
 * cells:COUNT and ball:RADIUS. With one thread, the seconds are those of its processor.
 */
public final class MeasureCosts {
    private static final int ROUNDS = 2;

    private final Task task;

    private MeasureCosts(int threads) {
        task = new Task(threads, Monitor.SILENT);
    }

    public static void main(String[] words) {
        MeasureCosts costs = new MeasureCosts(Integer.parseInt(words[0]));
        System.out.println(
                "| Stack | Triangles | walls | run | shapes | curvature | thickness | intensity | distance |");
        Arrays.stream(words).skip(1).forEach(costs::print);
    }

    private void print(String name) {
        Source source = name.contains(":") ? new Source(generated(name), 1, "") : new StackInput(name).open(task);
        SurfaceJob job = new SurfaceJob().kind(Kind.LABELS);
        MeshResult[] last = new MeshResult[1];
        double walls = seconds(() -> new Walls(0).extract(LabelVolume.of(source.getVolume()), task));
        double run = seconds(() -> last[0] = job.run(source, task));
        MeshResult result = last[0];
        Mesh mesh = result.mesh();
        Table objects = result.table("objects");
        Contacts contacts = new Contacts(mesh, Objects.requireNonNull(mesh.getOuterLabels()), task);
        MeshResult first = job.labels(objects.text("label", 0)).verify(false).run(source, task);
        double[] times = {
            walls,
            run,
            seconds(() -> ShapeColumns.addColumns(
                    objects.copy(), new ObjectSurfaces(mesh, mesh::label, objects), contacts, task)),
            seconds(() -> result.withMaps(new MapOptions("mean_curvature"), task)),
            seconds(() -> result.withMaps(new MapOptions("thickness"), task)),
            seconds(() -> result.withMaps(new MapOptions("intensity").withIntensity(source.getVolume()), task)),
            seconds(() -> result.withMaps(new MapOptions("distance").withTarget(first, "first"), task))
        };
        StringBuilder row = new StringBuilder("| " + name.replaceFirst(".*/", "") + " | " + mesh.cellCount());
        Arrays.stream(times).forEach(time -> row.append(String.format(Locale.ROOT, " | %.2f", time)));
        System.out.println(row + " |");
    }

    private double seconds(Runnable work) {
        long least = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long start = now();
            work.run();
            least = Math.min(least, now() - start);
        }
        return least / 1e9;
    }

    private long now() {
        return task.getThreadCount() == 1
                ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
                : System.nanoTime();
    }

    private static Volume generated(String name) {
        int size = Integer.parseInt(name.replaceFirst(".*:", ""));
        if (name.startsWith("ball")) {
            return MapAccuracy.ball(size, Kind.LABELS);
        }
        // Specks of about nine voxels lie apart; cells fill the space, between wavy walls.
        boolean isApart = name.startsWith("specks");
        int period = isApart ? 5 : 20;
        int across = (int) Math.round(Math.cbrt(size));
        int side = period * across;
        return Stacks.of(new Grid(side, side, period * size / (across * across)), (x, y, z) -> {
            double[] at = isApart
                    ? new double[] {x, y, z}
                    : new double[] {
                        x + 3 + 3 * Math.sin(y / 7), y + 3 + 3 * Math.sin(z / 6), z + 3 + 3 * Math.sin(x / 8)
                    };
            int id = 1
                    + (int) (at[0] / period)
                    + (across + 1) * ((int) (at[1] / period) + (across + 1) * (int) (at[2] / period));
            double shift = 1.7 + id * 0.618 % 0.6;
            return !isApart || Stacks.ball(1.3).at(x % 5 - shift, y % 5 - 2.2, z % 5 - 4 + shift) > 0 ? id : 0;
        });
    }
}
