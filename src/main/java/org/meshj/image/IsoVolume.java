package org.meshj.image;

import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.meshj.task.Task;

/**
 * The solid where the trilinear interpolant of a gray stack reaches an isovalue.
 *
 * <p>Meshers always see bright objects and finite values: an inverted stack is negated, with its isovalue, and a NaN
 * reads as a value outside.
 */
public final class IsoVolume implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Volume values;
    private final double level;
    private final Volume unfolded;
    private final double upper;

    private IsoVolume(Volume values, double level) {
        this(values, level, values, Double.POSITIVE_INFINITY);
    }

    private IsoVolume(Volume values, double level, Volume unfolded, double upper) {
        this.unfolded = unfolded;
        this.upper = upper;
        this.values = values;
        this.level = level;
    }

    /** Inside is {@code value >= iso}, or {@code value <= iso} if inverted. */
    public static IsoVolume of(Volume volume, ValueRange range, double iso, boolean invert) {
        if (range.isFinite() && !invert) {
            return ofFinite(volume, iso);
        }
        float sign = invert ? -1 : 1;
        double level = sign * iso;
        float highest = invert ? -range.getMin() : range.getMax();
        float lowest = invert ? -range.getMax() : range.getMin();
        float mirrored = Math.nextDown((float) (level - Math.max(1, highest - level)));
        float outside = lowest < level ? lowest : Math.max(-Float.MAX_VALUE, mirrored);
        Volume values = Volume.of(volume.name(), volume.getGrid(), () -> {
            PlaneReader<float[]> reader = volume.createReader();
            return (z, plane) -> {
                reader.read(z, plane);
                for (int i = 0; i < plane.length; i++) {
                    float value = sign * plane[i];
                    plane[i] = value > highest ? highest : value >= lowest ? value : outside;
                }
            };
        });
        return new IsoVolume(values, level);
    }

    /** For a stack that is known to hold no NaN and no infinity. */
    public static IsoVolume ofFinite(Volume volume, double iso) {
        return new IsoVolume(volume, iso);
    }

    /** The part of this solid whose values are at most a limit. */
    public IsoVolume withUpperLimit(double limit) {
        float outside = Math.nextDown(getThreshold());
        Volume folded = Volume.of(values.name(), getGrid(), () -> {
            PlaneReader<float[]> reader = values.createReader();
            return (z, plane) -> {
                reader.read(z, plane);
                for (int i = 0; i < plane.length; i++) {
                    float mirrored = (float) Math.max(-Float.MAX_VALUE, level + (limit - plane[i]));
                    plane[i] = Math.min(
                            plane[i],
                            plane[i] > limit ? Math.min(outside, mirrored) : Math.max(getThreshold(), mirrored));
                }
            };
        });
        return new IsoVolume(/* values= */ folded, level, /* unfolded= */ values, limit);
    }

    /** Changes the planes of both {@link #getValues()} and {@link #getUnfoldedValues()}. */
    public IsoVolume withEdit(PlaneEdit<float[]> edit) {
        UnaryOperator<Volume> apply =
                volume -> Volume.of(volume.name(), getGrid(), () -> edit.applyAfter(volume.createReader()));
        return new IsoVolume(apply.apply(values), level, apply.apply(unfolded), upper);
    }

    /**
     * The values before an interval's upper half was mirrored. Inside is from {@link #getLevel()} to {@link
     * #getUpperLimit()}.
     */
    public Volume getUnfoldedValues() {
        return unfolded;
    }

    /** Infinite unless the solid is an interval. */
    public double getUpperLimit() {
        return upper;
    }

    /** The pairs of neighbouring voxels that an interval passes between, and which {@link #getValues()} do not show. */
    public long countSkippedIntervals(Task task) {
        PlaneReader<float[]> reader = unfolded.createReader();
        int width = getGrid().nx();
        float[] plane = new float[getGrid().getPlaneSize()];
        float[] below = new float[plane.length];
        long count = 0;
        for (int z = 0; z < getGrid().nz() && Double.isFinite(upper); z++) {
            task.checkCancelled();
            reader.read(z, plane);
            for (int i = 0; i < plane.length; i++) {
                count += (i % width > 0 ? jumps(plane[i - 1], plane[i]) : 0)
                        + (i >= width ? jumps(plane[i - width], plane[i]) : 0)
                        + (z > 0 ? jumps(below[i], plane[i]) : 0);
            }
            System.arraycopy(plane, 0, below, 0, plane.length);
        }
        return count;
    }

    private int jumps(float a, float b) {
        return (a < level && b > upper) || (b < level && a > upper) ? 1 : 0;
    }

    public Grid getGrid() {
        return values.getGrid();
    }

    /** Finite values that are at least {@link #getLevel()} inside. An interval's upper half is mirrored for that. */
    public Volume getValues() {
        return values;
    }

    public double getLevel() {
        return level;
    }

    /** The least float that is inside. */
    public float getThreshold() {
        float nearest = (float) level;
        return nearest >= level ? nearest : Math.nextUp(nearest);
    }

    /** The voxels inside, as label 1, with the depths from which its surface is the isosurface again. */
    public LabelVolume asMask() {
        PlaneEdit<float[]> distance = (z, plane) -> {
            for (int i = 0; i < plane.length; i++) {
                plane[i] = (float) Math.min(Float.MAX_VALUE, Math.abs(plane[i] - level));
            }
        };
        return asLabel()
                .withDepths(Volume.of(values.name(), getGrid(), () -> distance.applyAfter(values.createReader())));
    }

    /** The voxels inside, as label 1. */
    public LabelVolume asLabel() {
        float threshold = getThreshold();
        return new LabelVolume(values.name(), getGrid(), () -> {
            PlaneReader<float[]> reader = values.createReader();
            float[] plane = new float[getGrid().getPlaneSize()];
            return (z, labels) -> {
                reader.read(z, plane);
                for (int i = 0; i < plane.length; i++) {
                    labels[i] = plane[i] >= threshold ? 1 : 0;
                }
            };
        });
    }
}
