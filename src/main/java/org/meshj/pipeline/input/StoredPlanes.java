package org.meshj.pipeline.input;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/** Some planes of a stored stack, read when they are first needed. */
public final class StoredPlanes {
    /** Of the free heap. The rest is left to the meshers. */
    private static final double KEPT_SHARE = 0.25;

    final StoredPixels pixels;

    private final int[] planes;
    private final AtomicReferenceArray<Object> kept;

    /** If allowed, planes stay in memory once they are read, provided that all of them fit well. */
    public StoredPlanes(StoredPixels pixels, int[] planes, boolean mayKeep) {
        this.pixels = pixels;
        this.planes = planes;
        double bytes = (double) pixels.getStack().size('x')
                * pixels.getStack().size('y')
                * planes.length
                * pixels.getType().getByteCount();
        // Each new reader looks at the first plane, so that one is always kept.
        kept = new AtomicReferenceArray<>(mayKeep && bytes < KEPT_SHARE * Heap.getAvailableBytes() ? planes.length : 1);
    }

    /** Reads those that stay in memory, side by side. */
    public void load(Task task) {
        task.forEach("Reading", kept.length(), this::getPlane);
    }

    int size() {
        return planes.length;
    }

    Object getPlane(int z) {
        Object plane = z < kept.length() ? kept.get(z) : null;
        if (plane == null) {
            plane = pixels.readPixels(planes[z]);
            if (z < kept.length()) {
                kept.set(z, plane);
            }
        }
        return plane;
    }
}
