package org.meshj.benchmark;

import java.util.Locale;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.series.Tracker;
import org.meshj.testing.Stacks;

/**
 * Times tracking beside meshing, on a lattice of drifting balls whose ids change in every frame.
 *
 * <p>{@code mvn test-compile exec:exec -Dmain=org.meshj.benchmark.TrackingTimes -Dwords="FRAMES OBJECTS"}
 */
public final class TrackingTimes {
    private static final int PITCH = 12;

    private TrackingTimes() {}

    public static void main(String[] arguments) {
        int frameCount = Integer.parseInt(arguments[0]);
        int objectCount = Integer.parseInt(arguments[1]);
        Tracker tracker = new Tracker();
        long meshNanos = 0;
        long trackNanos = 0;
        for (int frame = 1; frame <= frameCount; frame++) {
            Volume labels = createFrame(frame, objectCount);
            long start = System.nanoTime();
            MeshResult result = new SurfaceJob().kind(Kind.LABELS).run(labels);
            long middle = System.nanoTime();
            tracker.addFrame(frame, result);
            meshNanos += middle - start;
            trackNanos += System.nanoTime() - middle;
        }
        long start = System.nanoTime();
        int trackCount = tracker.computeTables().get(1).rows();
        trackNanos += System.nanoTime() - start;
        System.out.printf(
                Locale.ROOT,
                "%d tracks; meshing %.1f s, tracking %.1f s%n",
                trackCount,
                meshNanos / 1e9,
                trackNanos / 1e9);
    }

    /** The balls fill layers of 10 x 10. */
    private static Volume createFrame(int frame, int objectCount) {
        Stacks.Field ball = Stacks.ball(3.2);
        Grid grid = new Grid(10 * PITCH, 10 * PITCH, objectCount / 100 * PITCH);
        return Stacks.of(grid, (x, y, z) -> {
            int index = (int) x / PITCH + (int) y / PITCH * 10 + (int) z / PITCH * 100;
            double shift = 1.5 * Math.sin(frame + index);
            boolean isInside = ball.at(x % PITCH - 5.5 - shift, y % PITCH - 5.5, z % PITCH - 5.5) > 0;
            return isInside ? 1 + (index + 37 * frame) % objectCount : 0;
        });
    }
}
