package org.meshj.task;

import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Numbered steps that the calling thread shares with pooled ones, each taking the next step when it is free. */
final class ParallelLoop implements Runnable {
    /** Longer than the gaps within a run, so that a run starts each thread once. */
    private static final int IDLE_SECONDS = 20;

    private static final Executor POOL = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), new DaemonThreadFactory());

    private final Task task;
    private final String stage;
    private final int count;
    private final Supplier<IntConsumer> workers;
    private final AtomicInteger next = new AtomicInteger();

    @Nullable
    private volatile Throwable failure;

    /** The threads at work. One that comes after the last step has been taken is not waited for. */
    private int active;

    ParallelLoop(Task task, String stage, int count, Supplier<IntConsumer> workers) {
        this.task = task;
        this.stage = stage;
        this.count = count;
        this.workers = workers;
    }

    /** Returns when no thread works any more, and throws the first failure. */
    void runOn(int threads) {
        for (int i = 1; i < Math.min(threads, count); i++) {
            POOL.execute(this);
        }
        run();
        awaitOthers();
        Throwable thrown = failure;
        if (thrown instanceof Error) {
            throw (Error) thrown;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    @Override
    public void run() {
        if (!enter()) {
            return;
        }
        try {
            IntConsumer worker = workers.get();
            for (int i = next.getAndIncrement(); i < count && failure == null; i = next.getAndIncrement()) {
                task.reportProgress(stage, (double) i / count);
                worker.accept(i);
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        } finally {
            leave();
        }
    }

    private synchronized boolean enter() {
        boolean hasWork = next.get() < count && failure == null;
        active += hasWork ? 1 : 0;
        return hasWork;
    }

    private synchronized void leave() {
        active--;
        notifyAll();
    }

    private synchronized void fail(Throwable cause) {
        failure = failure == null ? cause : failure;
    }

    private synchronized void awaitOthers() {
        boolean wasInterrupted = false;
        while (active > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                wasInterrupted = true;
                fail(new CancelledException());
            }
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Idle threads must not keep Java from ending. */
    private static final class DaemonThreadFactory implements ThreadFactory {
        @Override
        public Thread newThread(Runnable work) {
            Thread thread = new Thread(work, "MeshJ worker");
            thread.setDaemon(true);
            return thread;
        }
    }
}
