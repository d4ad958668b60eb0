package org.meshj.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.pipeline.input.StoredPixels;

/** Reads one stack into memory on one thread. {@code scripts/compare_reading.py} calls it. */
public final class ReadingBenchmark {
    private ReadingBenchmark() {}

    /** Takes a file and a number of runs. Prints each run's seconds on the clock and of all Java's threads. */
    public static void main(String[] words) {
        for (int run = 0; run < Integer.parseInt(words[1]); run++) {
            System.gc();
            long start = System.nanoTime();
            Duration before = processorTime();
            StoredPixels pixels =
                    new StoredPixels(StackFormats.open(new StackFile(Path.of(words[0]), StackOptions.AUTO)));
            Object[] planes = new Object[pixels.getStack().size('z')];
            Arrays.setAll(planes, pixels::readPixels);
            System.out.println((System.nanoTime() - start) / 1e9 + " "
                    + processorTime().minus(before).toMillis() / 1e3);
        }
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
