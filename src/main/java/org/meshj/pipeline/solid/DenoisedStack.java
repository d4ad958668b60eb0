package org.meshj.pipeline.solid;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshj.filter.Denoiser;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.task.Task;

/** A stack after the optional denoising, with the time that it took. */
final class DenoisedStack {
    final Volume volume;
    final double seconds;

    DenoisedStack(Volume raw, Supplier<ValueRange> range, @Nullable Denoiser denoiser, Task task) {
        long start = System.nanoTime();
        volume =
                denoiser == null ? raw : Volume.of(raw.name(), raw.getGrid(), denoiser.denoise(raw, range.get(), task));
        seconds = denoiser == null ? 0 : (System.nanoTime() - start) / 1e9;
    }
}
