package org.meshj.pipeline.input;

import java.lang.ref.SoftReference;
import java.util.AbstractMap;
import java.util.Map;
import java.util.UUID;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.task.InputException;

/** Makes volumes of the planes of stored stacks, here or on another machine. */
public final class StoredVolumes {
    /** A machine of a cluster gets a recipe with each step, and reads the header only for the first. */
    private static Map.Entry<UUID, SoftReference<StoredPixels>> lastOpened =
            new AbstractMap.SimpleImmutableEntry<>(new UUID(0, 0), new SoftReference<>(null));

    private StoredVolumes() {}

    /** The pixels of some planes, without any calibration. */
    public static Volume of(String name, StoredPlanes planes) {
        StoredPixels pixels = planes.pixels;
        if (planes.size() == 1
                && pixels.getStack().size('c') > 1
                && !pixels.getStack().isColour()) {
            throw new InputException("\"" + name + "\" has a single slice in "
                    + pixels.getStack().size('c') + " channels. If these are its slices, give axes=zyx.");
        }
        long[] size = {pixels.getStack().size('x'), pixels.getStack().size('y'), planes.size()};
        return Volume.of(name, LazyPlanes.of(pixels.getType(), size, planes::getPlane));
    }

    /** With the values that the file gives its pixels. */
    public static Volume withValues(Volume volume, StoredPixels pixels) {
        float[] table = pixels.getLookupTable();
        return table == null ? volume : volume.withIntensities(table);
    }

    /** Reads the planes from the file, on a grid. */
    public static Volume.Recipe createRecipe(StackFile file, int[] planes, Grid grid) {
        UUID run = UUID.randomUUID();
        return () -> {
            StoredPixels pixels = open(file, run);
            return withValues(of(file.getName(), new StoredPlanes(pixels, planes, false)), pixels)
                    .withGrid(grid);
        };
    }

    private static synchronized StoredPixels open(StackFile file, UUID run) {
        StoredPixels pixels =
                lastOpened.getKey().equals(run) ? lastOpened.getValue().get() : null;
        if (pixels == null) {
            pixels = new StoredPixels(StackFormats.open(file));
            lastOpened = new AbstractMap.SimpleImmutableEntry<>(run, new SoftReference<>(pixels));
        }
        return pixels;
    }
}
