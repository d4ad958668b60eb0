package org.meshj.benchmark;

import java.util.Locale;
import java.util.function.Supplier;
import org.meshj.filter.Denoiser;
import org.meshj.image.Grid;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.solid.StackDefaults;
import org.meshj.segment.ImagedRegion;
import org.meshj.segment.blobs.BlobContours;
import org.meshj.segment.blobs.BlobPopulation;
import org.meshj.segment.blobs.DiameterEstimate;
import org.meshj.segment.blobs.PopulationEvidence;
import org.meshj.segment.blobs.ScaleSignature;
import org.meshj.segment.membranes.MembraneCells;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

/**
 * Times the finding of objects beside denoising, and the preview, on 512 x 512 x 100 voxels of noisy balls and of a
 * grid of membranes.
 *
 * <p>{@code mvn test-compile exec:exec -Dmain=org.meshj.benchmark.ObjectTimes -Dwords=}
 */
public final class ObjectTimes {
    private static final double PITCH = 11;

    private ObjectTimes() {}

    public static void main(String[] words) {
        Grid grid = new Grid(512, 512, 100).withSpacing(0.25, 0.25, 0.75);
        Stacks.Field ball = Stacks.mask(Stacks.ball(3.5), 60);
        Volume image = Stacks.noisy(
                Stacks.of(grid, (x, y, z) -> 100 + ball.at(x % PITCH - 5, y % PITCH - 5, z % PITCH - 5)), 5, 1);
        Volume walls = Stacks.noisy(
                Stacks.of(grid, (x, y, z) -> Math.min(x % PITCH, Math.min(y % PITCH, z % PITCH)) < 1 ? 160 : 100),
                5,
                1);
        Task task = Stacks.task();
        Source source = new Source(image, 1, "");
        StackDefaults survey = timed("survey, once for each stack", () -> new StackDefaults(source.getStack(), task));
        for (int slice = 47; slice < 51; slice++) {
            int z = slice;
            timed("rough preview, one level", () -> new SurfaceJob()
                    .iso(130)
                    .createPreview(source.getStack(), survey, z, task)
                    .computeApproximate(task));
            MeshJob<?> job = new SurfaceJob();
            timed("rough preview, blobs", () -> job.createPreview(source.getStack(), survey, z, task)
                    .computeApproximate(task));
        }
        timed("exact preview, one level", () -> new SurfaceJob()
                .iso(130)
                .createPreview(source.getStack(), survey, 49, task)
                .computeExact(task));
        timed("exact preview, blobs", () -> new SurfaceJob()
                .createPreview(source.getStack(), survey, 49, task)
                .computeExact(task));
        for (int round = 0; round < 2; round++) {
            float[][] planes =
                    timed("denoising", () -> Denoiser.AUTOMATIC.denoise(image, ValueRange.of(image, task), task));
            Volume denoised = Volume.of("", grid, planes);
            Volume raw = timed("imaged region", () -> new ImagedRegion(image, task).fillArtefacts(image));
            double diameter =
                    timed("blobs: diameter", () -> DiameterEstimate.compute(raw, new ScaleSignature(raw, task), task));
            BlobPopulation blobs = timed("blobs: detection", () -> new BlobPopulation(raw, diameter, 1, task));
            timed("blobs: evidence", () -> new PopulationEvidence(blobs, task));
            timed("blobs: contours", () -> BlobContours.extract(blobs, raw, denoised, task));
            timed("membranes", () -> new MembraneCells(walls, walls, null, 1, task));
        }
    }

    private static <T> T timed(String name, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        System.out.printf(Locale.ROOT, "%6.2f s  %s%n", (System.nanoTime() - start) / 1e9, name);
        return result;
    }
}
