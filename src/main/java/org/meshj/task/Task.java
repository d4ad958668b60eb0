package org.meshj.task;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The threads, progress and warnings of one run.
 *
 * <p>Parallel steps write to places that depend on their index alone, so the thread count never changes a result.
 */
public final class Task {
    /** Items in one step of {@link #forEachRange}: milliseconds of work, so that cancelling is prompt. */
    private static final int RANGE = 1 << 14;

    private final int threads;
    private final Monitor monitor;
    private final Messages messages;
    private final boolean showsProgress;
    private final boolean logs;

    public Task(int threads, Monitor monitor) {
        this(threads, monitor, new Messages(), true, true);
    }

    private Task(int threads, Monitor monitor, Messages messages, boolean showsProgress, boolean logs) {
        this.logs = logs;
        this.threads = threads;
        this.monitor = monitor;
        this.messages = messages;
        this.showsProgress = showsProgress;
    }

    /** Shared by a task and those that are derived from it. */
    private static final class Messages {
        final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        final List<String> notes = Collections.synchronizedList(new ArrayList<>());
    }

    /** Work on the items from {@code start} up to, but not including, {@code end}. */
    @Internal
    public interface Range {
        void run(int start, int end);
    }

    /** The same, for work that lists numbers. */
    @Internal
    public interface RangeCollector {
        void run(int start, int end, IntArrayList found);
    }

    @Internal
    public int getThreadCount() {
        return threads;
    }

    /** For work inside one parallel step: one thread, no progress of its own. */
    @Internal
    public Task withSingleThread() {
        return new Task(1, monitor, messages, false, logs);
    }

    /** For a trial, whose log and warnings are not the run's. */
    @Internal
    public Task withoutMessages() {
        return new Task(threads, monitor, new Messages(), showsProgress, false);
    }

    /** For steps that each need much memory. */
    @Internal
    public Task withMaxThreads(int mostThreads) {
        return new Task(Math.max(1, Math.min(threads, mostThreads)), monitor, messages, showsProgress, logs);
    }

    /** For a short step that is repeated under one progress bar. */
    @Internal
    public Task withoutProgress() {
        return new Task(threads, monitor, messages, false, logs);
    }

    @Internal
    public void log(String message) {
        if (logs) {
            monitor.log(message);
        }
    }

    /** Reports a loss or a missed guarantee, in the log and in the summary's status. */
    @Internal
    public void warn(String message) {
        messages.warnings.add(message);
        log("Warning: " + message);
    }

    @Internal
    public List<String> getWarnings() {
        return new ArrayList<>(messages.warnings);
    }

    /** Reports an effect that the user asked for, in the log and in the summary's notes. */
    @Internal
    public void note(String message) {
        messages.notes.add(message);
        log(message);
    }

    @Internal
    public List<String> getNotes() {
        return new ArrayList<>(messages.notes);
    }

    @Internal
    public void checkCancelled() {
        if (monitor.isCancelled()) {
            throw new CancelledException();
        }
    }

    /** For the loop over single items of a serial step: checks now and then. */
    @Internal
    public void pollCancellation(int item) {
        if (item % RANGE == 0) {
            checkCancelled();
        }
    }

    /** Shows progress, and stops the run if the user asked for that. */
    @Internal
    public void reportProgress(String stage, double fraction) {
        checkCancelled();
        if (showsProgress) {
            monitor.progress(stage, fraction);
        }
    }

    /** Covers the items 0 to {@code count - 1} in parallel, in ranges that do not depend on the thread count. */
    @Internal
    public void forEachRange(String stage, int count, Range range) {
        int steps = (int) ((count + (long) RANGE - 1) / RANGE);
        forEach(stage, steps, step -> range.run(step * RANGE, (int) Math.min(count, (step + 1L) * RANGE)));
    }

    /** The items from 0 to {@code count - 1} that pass a test, which runs in parallel, in their order. */
    @Internal
    public IntArrayList select(String stage, int count, IntPredicate test) {
        return selectWith(stage, count, () -> test);
    }

    /** As {@link #select}, with a test of its own for each range, to hold buffers. */
    @Internal
    public IntArrayList selectWith(String stage, int count, Supplier<IntPredicate> tests) {
        return collect(stage, count, (start, end, passed) -> {
            IntPredicate test = tests.get();
            for (int item = start; item < end; item++) {
                if (test.test(item)) {
                    passed.add(item);
                }
            }
        });
    }

    /** As {@link #forEachRange}, and joins the ranges' lists in their order. */
    @Internal
    public IntArrayList collect(String stage, int count, RangeCollector listing) {
        IntArrayList[] ranges = new IntArrayList[(int) ((count + (long) RANGE - 1) / RANGE)];
        forEachRange(stage, count, (start, end) -> {
            IntArrayList found = new IntArrayList();
            listing.run(start, end, found);
            ranges[start / RANGE] = found;
        });
        IntArrayList all = new IntArrayList(
                Arrays.stream(ranges).mapToInt(IntArrayList::size).sum());
        for (IntArrayList passed : ranges) {
            all.addElements(all.size(), passed.elements(), 0, passed.size());
        }
        return all;
    }

    /** Runs the steps 0 to {@code count - 1} in parallel. */
    @Internal
    public void forEach(String stage, int count, IntConsumer step) {
        forEachWith(stage, count, () -> step);
    }

    /** As {@link #forEach}, with a worker of its own for each thread, to hold buffers. */
    @Internal
    public void forEachWith(String stage, int count, Supplier<IntConsumer> workers) {
        if (threads > 1 && monitor instanceof StepTimer) {
            ((StepTimer) monitor).timeSteps(stage, count, workers.get());
        } else {
            new ParallelLoop(this, stage, count, workers).runOn(threads);
        }
    }

    /** Runs the steps 0 to {@code count - 1} in parallel, on the cluster if there is one, and gives their results. */
    @Internal
    public <T extends Serializable> List<T> map(String stage, int count, Step<T> step) {
        if (hasCluster()) {
            return ((Cluster) monitor).map(stage, count, step);
        }
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(stage, count, i -> results.set(i, step.run(i, withSingleThread())));
        return results;
    }

    @Internal
    public boolean hasCluster() {
        return monitor instanceof Cluster;
    }

    /** For steps that need an object. If it cannot be sent to the cluster, they run here, and the log says so. */
    @Internal
    public Task withClusterIfSerializable(Serializable needed, String message) {
        if (!hasCluster()) {
            return this;
        }
        try (ObjectOutputStream out = new ObjectOutputStream(new ByteArrayOutputStream())) {
            out.writeObject(needed);
            return this;
        } catch (IOException notSerializable) {
            log(message);
            return withoutCluster();
        }
    }

    /** For steps that must stay on this machine. */
    @Internal
    public Task withoutCluster() {
        return hasCluster() ? new Task(threads, new WithoutCluster(monitor), messages, showsProgress, logs) : this;
    }

    /** Passes everything on, but is no {@link Cluster}. */
    private static final class WithoutCluster implements Monitor {
        private final Monitor monitor;

        WithoutCluster(Monitor monitor) {
            this.monitor = monitor;
        }

        @Override
        public void progress(String stage, double fraction) {
            monitor.progress(stage, fraction);
        }

        @Override
        public void log(String message) {
            monitor.log(message);
        }

        @Override
        public boolean isCancelled() {
            return monitor.isCancelled();
        }
    }
}
