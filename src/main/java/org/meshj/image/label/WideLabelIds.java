package org.meshj.image.label;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongUnaryOperator;
import org.meshj.image.PlaneReader;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.WidePlanes;
import org.meshj.image.statistics.LabelDetector;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** The ids of a label image that an int cannot hold. They are numbered from 1 in rising order, and 0 stays 0. */
public final class WideLabelIds {
    /** A float holds every new number. */
    private static final int MOST = 1 << 24;

    private final Volume volume;

    /** Rising as signed numbers, once the flip has been applied. */
    private final long[] keys;

    /** The highest bit, for unsigned ids. */
    private final long flip;

    /** Reads the whole stack. */
    public WideLabelIds(Volume volume, Task task) {
        this.volume = volume;
        flip = WidePlanes.isUnsigned(Objects.requireNonNull(volume.getWideImage())) ? Long.MIN_VALUE : 0;
        LongSet all = new LongOpenHashSet();
        volume.mapSlabs("Numbering labels", task, (first, end, own) -> idsOf(volume, first, end, own))
                .forEach(ids -> addAll(all, ids, volume));
        all.remove(0);
        keys = all.longStream().map(id -> id ^ flip).sorted().toArray();
    }

    /** Whether ids above 16,777,216 have come through as they were stored. */
    public static boolean areExact(Volume volume) {
        return volume.hasIntegerPixels() || volume.getWideImage() != null;
    }

    /** Whether the stack, if it is one of labels, must be renumbered. */
    public static boolean areNeeded(Volume volume, ValueRange range, Task task) {
        double greatest = Math.max(-range.getMin(), range.getMax());
        return volume.getWideImage() != null
                && greatest >= 0x1p31
                && (volume.hasIntegerPixels() || (greatest <= 0x1p53 && isWhole(volume, task)));
    }

    /** Tells labels from gray values without numbering them, by a view in which nearly all ids stay apart. */
    public static boolean isLabelImage(Volume volume, Task task) {
        Volume mixed = mapped(volume, id -> id == 0 ? 0 : 1 + (HashCommon.mix(id) >>> 41));
        return LabelDetector.isLabelImage(mixed, ValueRange.ofIntegersUpTo(MOST), task);
    }

    public int getCount() {
        return keys.length;
    }

    /** A view with the new numbers. */
    public Volume createRenumberedView() {
        long[] sorted = keys;
        long sign = flip;
        return mapped(volume, id -> id == 0 ? 0 : Arrays.binarySearch(sorted, id ^ sign) + 1);
    }

    /** The id that the image has for a new number. */
    public BigInteger getOriginalId(int number) {
        long id = number == 0 ? 0 : keys[number - 1] ^ flip;
        return new BigInteger(flip == 0 ? Long.toString(id) : Long.toUnsignedString(id));
    }

    private interface IdMapping extends LongUnaryOperator, Serializable {}

    private static Volume mapped(Volume volume, IdMapping mapping) {
        return Volume.of(volume.name(), volume.getGrid(), () -> {
            PlaneReader<long[]> reader = WidePlanes.createLongReader(Objects.requireNonNull(volume.getWideImage()));
            long[] ids = new long[volume.getGrid().getPlaneSize()];
            return (z, plane) -> {
                reader.read(z, ids);
                for (int i = 0; i < ids.length; i++) {
                    plane[i] = i > 0 && ids[i] == ids[i - 1] ? plane[i - 1] : (float) mapping.applyAsLong(ids[i]);
                }
            };
        });
    }

    /** As far as floats tell, which is enough to find the fractions of a gray image near its background. */
    private static boolean isWhole(Volume volume, Task task) {
        AtomicBoolean isWhole = new AtomicBoolean(true);
        volume.forEachPlane("Reading values", task, (z, plane) -> {
            for (float value : plane) {
                if (Math.abs(value - Math.rint(value)) > 0) {
                    isWhole.set(false);
                }
            }
        });
        return isWhole.get();
    }

    private static long[] idsOf(Volume volume, int first, int end, Task task) {
        PlaneReader<long[]> reader = WidePlanes.createLongReader(Objects.requireNonNull(volume.getWideImage()));
        long[] plane = new long[volume.getGrid().getPlaneSize()];
        LongSet found = new LongOpenHashSet();
        for (int z = first; z < end; z++) {
            task.checkCancelled();
            reader.read(z, plane);
            addAll(found, plane, volume);
        }
        return found.toLongArray();
    }

    private static void addAll(LongSet found, long[] ids, Volume volume) {
        for (int i = 0; i < ids.length; i++) {
            if ((i == 0 || ids[i] != ids[i - 1]) && found.add(ids[i]) && found.size() > MOST) {
                throw new InputException("\"" + volume.name() + "\" has more than 16 million different values, which is"
                        + " too many for labels. Crop it, or use kind=gray.");
            }
        }
    }
}
