package org.meshj.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskTest {
    @Test
    void rangesCoverEveryItemOnce() {
        int[] visits = new int[100_001];
        new Task(3, Monitor.SILENT).forEachRange("test", visits.length, (start, end) -> {
            for (int i = start; i < end; i++) {
                visits[i]++;
            }
        });
        assertThat(visits).containsOnly(1);
    }

    @Test
    void aWorkersFailureReachesTheCaller() {
        assertThatThrownBy(() -> new Task(3, Monitor.SILENT).forEach("test", 100, step -> {
                    if (step == 57) {
                        throw new InputException("step 57");
                    }
                }))
                .hasMessage("step 57");
    }

    @Test
    void stepsThatCannotBeSentRunHereAndKeepTheLogAndEsc() {
        List<String> log = new ArrayList<>();
        Cluster cluster = new Cluster() {
            @Override
            public <T extends Serializable> List<T> map(String stage, int count, Step<T> step) {
                throw new AssertionError("sent to the cluster");
            }

            @Override
            public void log(String message) {
                log.add(message);
            }

            @Override
            public boolean isCancelled() {
                return log.size() == 2;
            }
        };
        Task here = new Task(1, cluster).withClusterIfSerializable(new Object[] {new Object()}, "here");
        assertThat(here.<Integer>map("test", 3, (step, task) -> 2 * step)).containsExactly(0, 2, 4);
        here.warn("lost");
        assertThat(log).containsExactly("here", "Warning: lost");
        assertThatThrownBy(here::checkCancelled).isInstanceOf(CancelledException.class);
    }

    @Test
    void garbageDoesNotCountAgainstWorkThatWantsItsRoom() {
        WeakReference<byte[]> garbage = new WeakReference<>(new byte[1 << 20]);
        assertThat(Heap.getAvailableBytes(0x1p50)).isPositive();
        assertThat(garbage.get()).isNull();
    }

    @Test
    void workBeyondTheHeapIsRefusedWithItsEstimate() {
        assertThatThrownBy(() -> Heap.requireMemory(0x1p50, "The job", "Crop the image"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("The job needs about 1,073,741,824 MB", "Crop the image");
    }
}
