package org.meshj.image;

import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** The least and greatest finite value of a stack, and what sort of numbers it holds. */
public final class ValueRange {
    private final Bounds bounds;

    private ValueRange(Bounds bounds) {
        this.bounds = bounds;
    }

    /** Reads the whole stack. Throws if it holds no finite value. */
    public static ValueRange of(Volume volume, Task task) {
        Bounds all = new Bounds();
        for (Bounds slab : volume.<Bounds>mapSlabs(
                "Reading values", task, (first, end, own) -> boundsOf(volume, first, end, own))) {
            all.addAll(slab);
        }
        if (all.min > all.max) {
            throw new InputException("\"" + volume.name() + "\" holds no numbers: every voxel is NaN or infinite.");
        }
        return new ValueRange(all);
    }

    private static Bounds boundsOf(Volume volume, int first, int end, Task task) {
        Bounds bounds = new Bounds();
        PlaneReader<float[]> reader = volume.createReader();
        if (reader instanceof LookupTableReader) {
            bounds.addPlane(((LookupTableReader) reader)
                    .findDistinctValues(first, end, volume.getGrid().getPlaneSize(), task));
            return bounds;
        }
        return volume.summarizeSlab(first, end, bounds, reader, task);
    }

    /**
     * Enough of the range to tell whether it surrounds a value, and whether the stack is finite. For integer pixels,
     * the middle slice usually settles both.
     */
    public static ValueRange scanAround(double value, Volume volume, Task task) {
        if (volume.hasIntegerPixels()) {
            int z = volume.getGrid().nz() / 2;
            Bounds middle = boundsOf(volume, z, z + 1, task);
            if (middle.min < value && value < middle.max) {
                return new ValueRange(middle);
            }
        }
        return of(volume, task);
    }

    /** For a view whose values are known to be whole numbers from 0 up. */
    public static ValueRange ofIntegersUpTo(int max) {
        Bounds bounds = new Bounds();
        bounds.include(0, max, true, true);
        return new ValueRange(bounds);
    }

    public float getMin() {
        return bounds.min;
    }

    public float getMax() {
        return bounds.max;
    }

    /** Whether every finite value could be a label id. */
    public boolean isInteger() {
        return bounds.whole && getMin() > -0x1p31f && getMax() < 0x1p31f;
    }

    /** Whether no value is NaN or infinite. */
    public boolean isFinite() {
        return bounds.finite;
    }

    /** Completes a sentence about the stack. */
    public String describe() {
        return getMin() == getMax()
                ? "all its values are " + Numbers.formatBrief(getMin())
                : "its values run from " + Numbers.formatBrief(getMin()) + " to " + Numbers.formatBrief(getMax());
    }

    private static final class Bounds implements PlaneSummary<Bounds> {
        private static final long serialVersionUID = 1L;

        private float min = Float.POSITIVE_INFINITY;
        private float max = Float.NEGATIVE_INFINITY;
        private boolean whole = true;
        private boolean finite = true;

        @Override
        public void addPlane(float[] plane) {
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            boolean allWhole = true;
            boolean allFinite = true;
            for (float value : plane) {
                if (!(value >= low && value <= high)) {
                    if (!Float.isFinite(value)) {
                        allFinite = false;
                        continue;
                    }
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
                allWhole = allWhole && value == (float) (int) value;
            }
            include(low, high, allWhole, allFinite);
        }

        @Override
        public void addAll(Bounds other) {
            include(other.min, other.max, other.whole, other.finite);
        }

        private void include(float low, float high, boolean allWhole, boolean allFinite) {
            min = Math.min(min, low);
            max = Math.max(max, high);
            whole &= allWhole;
            finite &= allFinite;
        }
    }
}
