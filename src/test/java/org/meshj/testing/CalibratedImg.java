package org.meshj.testing;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.view.IntervalView;
import org.scijava.Named;

/** A stand-in for ImageJ2's ImgPlus, with the same methods for its name and axes. */
public final class CalibratedImg<T> extends IntervalView<T> implements Named {
    private final Axis[] axes;
    private String name = "dataset";

    /** A linear axis. Its type is a label such as "X" or "Channel", and its unit may be null. */
    public record Axis(String type, double scale, double offset, String unit) {
        public double calibratedValue(double rawValue) {
            return offset + scale * rawValue;
        }
    }

    public CalibratedImg(RandomAccessibleInterval<T> image, Axis... axes) {
        super(image, image);
        this.axes = axes;
    }

    public Axis axis(int dimension) {
        return axes[dimension];
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public void setName(String newName) {
        name = newName;
    }
}
