package org.meshj.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.StackInput;
import org.meshj.pipeline.VolumeJob;
import org.meshj.task.Monitor;
import org.meshj.task.StepTimer;
import org.meshj.task.Task;
import org.meshj.testing.Jobs;

/**
 * Each stage's serial time and independent steps, and what they imply for more cores if memory and the collector keep
 * up. The steps run one after another, timed by the thread's own clock, so other work on the machine matters little.
 *
 * <p>Arguments: {@code FILE METHOD [iso=X] [size=X] [error=X] [runs=N]}. The last run is shown.
 */
public final class ParallelShare implements StepTimer {
    private static final int[] CORES = {2, 16, 64};

    /** Serial work with no steps, or the steps of one parallel loop, in seconds. */
    private record Stretch(String stage, long began, double serial, double[] steps) {}

    private final List<Stretch> stretches = new ArrayList<>();
    private String stage = "Start";
    private long began = System.nanoTime();
    private double since = clock();
    private boolean inStep;

    private ParallelShare() {}

    public static void main(String[] words) {
        Source source = new StackInput(words[0]).open(new Task(1, Monitor.SILENT));
        int runs = 2;
        for (int run = 1; run <= runs; run++) {
            MeshJob<?> job = Jobs.of(words[1]).denoiser(null).verify(false);
            for (int i = 2; i < words.length; i++) {
                String[] pair = words[i].split("=");
                double value = Double.parseDouble(pair[1]);
                switch (pair[0]) {
                    case "iso" -> job.iso(value);
                    case "size" -> ((VolumeJob) job).size(value);
                    case "error" -> job.error(value);
                    case "runs" -> runs = (int) value;
                    default -> throw new IllegalArgumentException(words[i]);
                }
            }
            ParallelShare watch = new ParallelShare();
            long start = watch.began;
            double seconds = job.run(source, new Task(CORES[CORES.length - 1], watch))
                    .table("summary")
                    .number("mesh_seconds", 0);
            if (run == runs) {
                watch.print(start + (long) (1e9 * seconds));
            }
        }
    }

    @Override
    public void progress(String current, double fraction) {
        if (!inStep && !current.equals(stage)) {
            endSerial();
            stage = current;
        }
    }

    @Override
    public void timeSteps(String current, int count, IntConsumer step) {
        // The loops within a single step have all threads.
        if (inStep || count == 1) {
            for (int i = 0; i < count; i++) {
                step.accept(i);
            }
            return;
        }
        endSerial();
        stage = current;
        inStep = true;
        double[] steps = new double[count];
        for (int i = 0; i < count; i++) {
            step.accept(i);
            double now = clock();
            steps[i] = now - since;
            since = now;
        }
        inStep = false;
        stretches.add(new Stretch(stage, began, 0, steps));
        began = System.nanoTime();
    }

    private void endSerial() {
        double now = clock();
        stretches.add(new Stretch(stage, began, now - since, new double[0]));
        since = now;
        began = System.nanoTime();
    }

    private static double clock() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    /** Serial work counts for the stage that was last named before it. */
    private void print(long end) {
        Map<String, List<Stretch>> byStage = new LinkedHashMap<>();
        stretches.removeIf(stretch -> stretch.began > end);
        stretches.forEach(stretch ->
                byStage.computeIfAbsent(stretch.stage, key -> new ArrayList<>()).add(stretch));
        byStage.put("All", stretches);
        System.out.println("| Stage | Seconds | Serial | Loops | Steps | Speed-up on 2 | 16 | 64 cores |");
        byStage.forEach(ParallelShare::printRow);
    }

    private static void printRow(String name, List<Stretch> part) {
        double alone = secondsOn(1, part);
        double serial = part.stream()
                .mapToDouble(stretch -> stretch.steps.length == 1 ? stretch.steps[0] : stretch.serial)
                .sum();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3f | %.0f %% | %d | %d |",
                name,
                alone,
                100 * serial / alone,
                part.stream().filter(stretch -> stretch.steps.length > 1).count(),
                part.stream().mapToInt(stretch -> stretch.steps.length).sum());
        for (int cores : CORES) {
            System.out.printf(Locale.ROOT, " %.2f |", alone / secondsOn(cores, part));
        }
        System.out.println();
    }

    /** Each step goes to the core that is free first, as in a real run. */
    private static double secondsOn(int cores, List<Stretch> part) {
        double seconds = 0;
        for (Stretch stretch : part) {
            PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
            for (double step : stretch.steps) {
                freeAt.add(freeAt.remove() + step);
            }
            seconds += stretch.serial + Collections.max(freeAt);
        }
        return seconds;
    }
}
