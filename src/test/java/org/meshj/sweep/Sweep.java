package org.meshj.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.meshj.filter.Denoiser;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;
import org.meshj.verify.Guarantees;

/**
 * Runs every method on awkward images. Each run must end in a refusal, or in a mesh that the checks find sound.
 * Any other promise that it misses must be named in its status, and {@link SweepStatistics} limits how often.
 *
 * <p>{@code mvn test-compile exec:exec -Dmain=org.meshj.sweep.Sweep -Dwords="FIRST_SEED COUNT [METHOD]..."}
 */
public final class Sweep {
    /** A run that asks this often whether to stop is taken to hang. It is a count, so it holds on any machine. */
    private static final long MOST_QUESTIONS = 2_000_000;

    /** What no mesh may miss, whatever its status says. */
    private static final Set<String> NEVER_MISSED =
            Guarantees.VALID_MESH.getLimits().keySet();

    /** For each other promise, words of the one warning that excuses a miss. */
    private static final Map<String, String> EXCUSES = Map.of(
            "labels_lost", "The mesh lacks",
            "labels_added", "The image lacks",
            "pieces_lost", "The mesh lacks",
            "pieces_merged", "The mesh joins",
            "pieces_added", "split off or new",
            "pinches", "touches itself",
            "euler_error", "Euler characteristics",
            "distance", " apart");

    /** The status or the refusal of one run. A defect is a failed check; a status may also hold mere advice. */
    record Outcome(String message, boolean isRefusal, boolean hasDefect) {}

    private Sweep() {}

    /** Exits with status 1 if a run has a fault or a method exceeds a limit of {@link SweepStatistics}. */
    public static void main(String[] arguments) {
        List<String> failures = new ArrayList<>();
        for (String method : arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : Jobs.METHODS) {
            long startNanos = System.nanoTime();
            SweepStatistics statistics = runSeeds(method, Long.parseLong(arguments[0]), Long.parseLong(arguments[1]));
            System.out.println(statistics + "\n" + (System.nanoTime() - startNanos) / 1_000_000 + "\tmilliseconds");
            failures.addAll(statistics.listFailures());
        }
        failures.forEach(failure -> System.out.println("FAULT " + failure));
        System.exit(failures.isEmpty() ? 0 : 1);
    }

    static SweepStatistics runSeeds(String method, long firstSeed, long seedCount) {
        SweepStatistics statistics = new SweepStatistics(method);
        for (long seed = firstSeed; seed < firstSeed + seedCount; seed++) {
            // Every other round through the kinds of image has drawn keys.
            boolean hasKeys = seed / AwkwardImages.kindCount() % 2 == 1;
            String run = seed + " " + method + " on " + AwkwardImages.of(seed).description()
                    + (hasKeys ? ", " + new DrawnKeys(seed) : "");
            long startNanos = System.nanoTime();
            try {
                statistics.addOutcome(runSeed(seed, method, hasKeys));
            } catch (RuntimeException | AssertionError e) {
                statistics.addFault(run + ": " + e.toString().replaceAll("\\s+", " ") + " at "
                        + Arrays.stream(e.getStackTrace()).limit(3).toList());
            }
            if (System.nanoTime() - startNanos > 3e9) {
                System.out.println("SLOW " + run + ": " + (System.nanoTime() - startNanos) / 1_000_000 + " ms");
            }
        }
        return statistics;
    }

    /** The status of a sound mesh, or the refusal. Anything else throws. */
    static Outcome runSeed(long seed, String method, boolean hasKeys) {
        AwkwardImages image = AwkwardImages.of(seed);
        MeshJob<?> job = Jobs.of(method);
        if (Double.isNaN(image.iso())) {
            job.kind(Kind.LABELS);
        } else {
            job.iso(image.iso()).invert(seed % 7 == 0).denoiser(seed % 5 == 0 ? Denoiser.AUTOMATIC : null);
        }
        DrawnKeys keys = new DrawnKeys(seed);
        if (hasKeys) {
            keys.giveTo(job, image);
        }
        AtomicLong questions = new AtomicLong();
        Task task = new Task(1, new Monitor() {
            @Override
            public boolean isCancelled() {
                return questions.incrementAndGet() > MOST_QUESTIONS;
            }
        });
        MeshResult result;
        try {
            result = job.run(new Source(image.volume(), 1, ""), task);
        } catch (InputException e) {
            return new Outcome("refused: " + e.getMessage().replaceFirst(":.*", ""), true, false);
        }
        assertSound(result);
        if (hasKeys) {
            keys.assertFigures(result, task);
        }
        if (Double.isNaN(image.iso()) && !method.equals("octree") && (!hasKeys || keys.keepsLabels())) {
            assertThat(Arrays.stream(result.mesh().labels()).distinct().sorted().toArray())
                    .as("labels")
                    .isEqualTo(new LabelStatistics(LabelVolume.of(image.volume()), Stacks.task()).getLabels());
        }
        Table checks = result.table("checks");
        boolean hasDefect = IntStream.range(0, checks.rows()).anyMatch(row -> checks.number("held", row) == 0);
        return new Outcome(result.table("summary").text("status", 0), false, hasDefect);
    }

    private static void assertSound(MeshResult result) {
        Mesh mesh = result.mesh();
        assertMissesAreNamed(result);
        assertThat(Arrays.stream(mesh.points()).allMatch(Double::isFinite))
                .as("finite")
                .isTrue();
        assertThat(Arrays.stream(mesh.cells()).distinct().count())
                .as("used vertices")
                .isEqualTo(mesh.vertexCount());
        Table objects = result.table("objects");
        IntStream.range(0, objects.rows())
                .forEach(row ->
                        assertThat(objects.number("volume", row)).as("volume").isPositive());
    }

    private static void assertMissesAreNamed(MeshResult result) {
        Table checks = result.table("checks");
        String status = result.table("summary").text("status", 0);
        for (int row = 0; row < checks.rows(); row++) {
            String check = checks.text("check", row);
            if (NEVER_MISSED.contains(check)) {
                assertThat(checks.number("value", row)).as(status).isZero();
            } else if (checks.number("held", row) == 0) {
                assertThat(status)
                        .contains(EXCUSES.getOrDefault(
                                check, check.startsWith("volume_error") ? "volume is off" : "worst " + check));
            }
        }
    }
}
