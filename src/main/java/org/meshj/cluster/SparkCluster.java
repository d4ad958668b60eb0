package org.meshj.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.meshj.task.Cluster;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Step;
import org.meshj.task.Task;

/** Runs each stage of steps as one Spark stage, and shows its progress. */
final class SparkCluster implements Cluster {
    /** Enough Spark tasks for a core that their unequal work evens out. */
    private static final int TASKS_PER_CORE = 16;

    private static final int POLL_MILLISECONDS = 100;

    private final JavaSparkContext spark;
    private final Monitor terminal;

    SparkCluster(JavaSparkContext spark, Monitor terminal) {
        this.spark = spark;
        this.terminal = terminal;
    }

    @Override
    public void progress(String stage, double fraction) {
        terminal.progress(stage, fraction);
    }

    @Override
    public void log(String message) {
        terminal.log(message);
    }

    /** Task t has the steps t, t + tasks and so on, so that the busy parts of an image are spread over all. */
    @Override
    public <T extends Serializable> List<T> map(String stage, int count, Step<T> step) {
        int tasks = Math.min(count, TASKS_PER_CORE * spark.defaultParallelism());
        if (tasks == 0) {
            return Collections.emptyList();
        }
        spark.setJobDescription(stage);
        List<List<T>> results = await(
                stage,
                tasks,
                spark.parallelize(IntStream.range(0, tasks).boxed().collect(Collectors.toList()), tasks)
                        .map(first -> runSteps(step, first, tasks, count))
                        .collectAsync());
        return IntStream.range(0, count)
                .mapToObj(i -> results.get(i % tasks).get(i / tasks))
                .collect(Collectors.toList());
    }

    private static <T extends Serializable> List<T> runSteps(Step<T> step, int first, int stride, int count) {
        TaskContext context = TaskContext.get();
        Task task = new Task(1, new Monitor() {
            @Override
            public boolean isCancelled() {
                return context.isInterrupted();
            }
        });
        List<T> results = new ArrayList<>();
        try {
            for (int i = first; i < count; i += stride) {
                results.add(step.run(i, task));
            }
        } catch (OutOfMemoryError | RuntimeException e) {
            if (causeOf(e, OutOfMemoryError.class) instanceof OutOfMemoryError) {
                // Without its cause, for which Spark would end the executor, and a local driver with it.
                throw new InputException("An executor ran out of memory. Lower window, or raise spark.executor.memory;"
                        + " with a local master, give Java more.");
            }
            throw e;
        }
        return results;
    }

    private <R> R await(String stage, int tasks, JavaFutureAction<R> job) {
        try {
            while (true) {
                try {
                    return job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    progress(stage, (double) finishedTasks() / tasks);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } catch (ExecutionException e) {
            throw explained(e);
        }
    }

    private int finishedTasks() {
        return Arrays.stream(spark.statusTracker().getActiveStageIds())
                .mapToObj(spark.statusTracker()::getStageInfo)
                .filter(Objects::nonNull)
                .mapToInt(SparkStageInfo::numCompletedTasks)
                .sum();
    }

    /** The first cause of a kind, or else the last of all. */
    private static Throwable causeOf(Throwable failure, Class<? extends Throwable> kind) {
        Throwable cause = failure;
        while (!kind.isInstance(cause) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause;
    }

    /** A step's own refusal is passed on; so is the loss of the cluster, which has no cause in MeshJ's code. */
    private static RuntimeException explained(ExecutionException failure) {
        Throwable cause = causeOf(failure, InputException.class);
        if (cause instanceof InputException) {
            return (InputException) cause;
        }
        if (SparkConnection.getFirstLine(cause).contains(SparkConnection.RESULT_LIMIT)) {
            return new InputException(
                    "The executors' results are too large for the driver. Raise " + SparkConnection.RESULT_LIMIT
                            + " and spark.driver.memory. With the same work folder, the run goes on from here.",
                    cause);
        }
        return cause instanceof SparkException
                ? new InputException(
                        "Spark gave up: " + SparkConnection.getFirstLine(cause)
                                + ". With the same work folder, the run goes on from here.",
                        cause)
                : new IllegalStateException(failure);
    }
}
