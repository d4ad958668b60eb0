package org.meshj.pipeline.solid;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Task;

/**
 * Keeps the denoised and segmented solid for later runs. Its owner guarantees that those have the same stack, and
 * differ only in {@code edits} and {@code keep}.
 */
public final class SolidCache {
    private @Nullable Solid solid;
    private List<String> warnings = Collections.emptyList();
    private List<String> notes = Collections.emptyList();

    public boolean isEmpty() {
        return solid == null;
    }

    /** Returns the solid that {@code selection} computed at the first call, and repeats its warnings and notes. */
    public Solid computeIfAbsent(Supplier<Solid> selection, Task task) {
        if (solid != null) {
            warnings.forEach(task::warn);
            notes.forEach(task::note);
            return solid;
        }
        int warningCount = task.getWarnings().size();
        int noteCount = task.getNotes().size();
        solid = selection.get();
        warnings = task.getWarnings().stream().skip(warningCount).collect(Collectors.toList());
        notes = task.getNotes().stream().skip(noteCount).collect(Collectors.toList());
        return solid;
    }
}
