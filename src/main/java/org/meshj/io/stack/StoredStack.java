package org.meshj.io.stack;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.AnatomicalSpace;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;

/** One image of a file: what its header says, and its slices on demand. Several threads may read at once. */
public final class StoredStack {
    private final StackFile file;
    private final String format;
    private final Builder header;

    private StoredStack(StackFile file, String format, Builder header) {
        this.format = format;
        this.file = file;
        this.header = header;
    }

    /** What a format has learnt from a header. */
    public static final class Builder {
        private final Axes axes;
        private final SampleType type;
        private final ByteOrder order;
        private final SliceReader slices;
        private final Map<Long, String> names = new TreeMap<>();
        private final Map<Long, Integer> colours = new TreeMap<>();
        private final List<String> notes = new ArrayList<>();
        private final DisplaySettings display = new DisplaySettings();
        private float @Nullable [] intensities;
        private double slope = 1;
        private double intercept;
        private double[] voxelSize = {1, 1, 1};
        private String[] units = {"pixel", "pixel", "pixel"};
        private double[] origin = new double[3];
        private double @Nullable [] affine;
        private AnatomicalSpace anatomicalSpace = AnatomicalSpace.UNKNOWN;
        private double frameInterval;
        private String timeUnit = "sec";
        private boolean prefersWorld;
        private boolean invertsY;
        private boolean isColour;

        public Builder(Axes axes, SampleType type, ByteOrder order, SliceReader slices) {
            this.axes = axes;
            this.type = type;
            this.order = order;
            this.slices = slices;
        }

        /** A voxel's value is its sample times the slope, plus the intercept. */
        public Builder rescale(double newSlope, double newIntercept) {
            slope = newSlope;
            intercept = newIntercept;
            return this;
        }

        /** NaN for a side that the file does not give. With an affine, these are the lengths of its columns. */
        public Builder voxelSize(double x, double y, double z, String lengthUnit) {
            voxelSize = new double[] {x, y, z};
            units = new String[] {lengthUnit, lengthUnit, lengthUnit};
            return this;
        }

        /** For a voxel size whose y and z are not in the unit of its x. */
        public Builder otherUnits(String y, String z) {
            units = new String[] {units[0], y, z};
            return this;
        }

        /** Sets the time between frames. A value that is not positive and finite is ignored. */
        public Builder frameInterval(double interval, String unit) {
            if (interval > 0 && Double.isFinite(interval)) {
                frameInterval = interval;
                timeUnit = unit.matches("s|seconds?") ? "sec" : unit;
            }
            return this;
        }

        /** In place of slope and intercept: the value of each sample of 8 or 16 bits, from the lowest up. */
        public Builder intensities(float[] table) {
            intensities = table.clone();
            return this;
        }

        /** ImageJ's "Invert Y coordinates". */
        public Builder invertY() {
            invertsY = true;
            return this;
        }

        public DisplaySettings getDisplay() {
            return display;
        }

        /** Of image space, in voxels, as in ImageJ. Formats with an affine leave it at 0. */
        public Builder origin(double x, double y, double z) {
            origin = new double[] {x, y, z};
            return this;
        }

        /**
         * Where the file puts its voxels in the world.
         *
         * @param rows three rows of four, which take (x, y, z, 1) of a voxel's index to its centre, in the stack's unit
         * @param byDefault whether {@code space=auto} applies it
         */
        public Builder affine(double[] rows, boolean byDefault) {
            affine = rows.clone();
            prefersWorld = byDefault;
            return this;
        }

        /** Sets the anatomical space of the coordinates that the {@link #affine} produces. */
        public Builder anatomicalSpace(AnatomicalSpace space) {
            anatomicalSpace = space;
            return this;
        }

        /** The first three channels are red, green and blue, so the user must choose one unless they are equal. */
        public Builder inColour() {
            isColour = true;
            return this;
        }

        public Builder labelName(long id, String name) {
            names.put(id, name);
            return this;
        }

        public Builder labelColour(long id, int rgb) {
            colours.put(id, rgb);
            return this;
        }

        /** A sentence for {@code status}: a doubt, or something that was left out. */
        public Builder note(String sentence) {
            notes.add(sentence);
            return this;
        }

        public StoredStack build(StackFile file, StackFormat format) {
            // Whoever reads a slice also holds it as floats.
            FormatErrors.requireHeapCapacity(
                    file.getPath(), (double) axes.size('x') * axes.size('y') * Math.max(4, type.getByteCount()));
            return new StoredStack(file, format.getClass().getName(), this);
        }
    }

    public StackFile getFile() {
        return file;
    }

    /** Equal for two stacks of one format. */
    public String getFormat() {
        return format;
    }

    /** Along x, y, z, c (channels) or t (frames). */
    public int size(char axis) {
        return header.axes.size(axis);
    }

    public SampleType getType() {
        return header.type;
    }

    /** Room for one slice. */
    public byte[] allocateSlice() {
        return new byte[size('x') * size('y') * header.type.getByteCount()];
    }

    /**
     * Fills an array from {@link #allocateSlice}, x running fastest, and shows it in its byte order. All count from 0.
     */
    public ByteBuffer readSlice(int z, int channel, int frame, byte[] slice) {
        return FormatErrors.translateErrors(file.getPath(), () -> {
            header.slices.read(z, channel, frame, slice);
            return ByteBuffer.wrap(slice).order(header.order);
        });
    }

    public double getSlope() {
        return header.slope;
    }

    public double getIntercept() {
        return header.intercept;
    }

    /** As the file has it: a side may be negative, 0 or NaN. */
    public double[] getVoxelSize() {
        return header.voxelSize.clone();
    }

    public String getUnit() {
        return header.units[0];
    }

    /** Of each side of the voxel. */
    public String[] getUnits() {
        return header.units.clone();
    }

    /** See {@link Builder#intensities}. */
    public float @Nullable [] getIntensityTable() {
        return header.intensities == null ? null : header.intensities.clone();
    }

    /** Returns the time between frames in {@link #getTimeUnit}; 0 if the file does not state it. */
    public double getFrameInterval() {
        return header.frameInterval;
    }

    /** Returns the unit as the file names it, and "sec" for seconds, as in ImageJ. */
    public String getTimeUnit() {
        return header.timeUnit;
    }

    public boolean isYInverted() {
        return header.invertsY;
    }

    public DisplaySettings getDisplay() {
        return header.display;
    }

    public double[] getOrigin() {
        return header.origin.clone();
    }

    /** See {@link Builder#affine}. */
    public double @Nullable [] getAffine() {
        return header.affine == null ? null : header.affine.clone();
    }

    /** Returns the anatomical space of the {@link #getAffine}; {@code UNKNOWN} if there is no affine. */
    public AnatomicalSpace getAnatomicalSpace() {
        return header.affine == null ? AnatomicalSpace.UNKNOWN : header.anatomicalSpace;
    }

    public boolean prefersWorld() {
        return header.prefersWorld;
    }

    public boolean isColour() {
        return header.isColour;
    }

    public Map<Long, String> getLabelNames() {
        return Collections.unmodifiableMap(header.names);
    }

    /** As 0xRRGGBB. */
    public Map<Long, Integer> getLabelColours() {
        return Collections.unmodifiableMap(header.colours);
    }

    public List<String> getNotes() {
        return Collections.unmodifiableList(header.notes);
    }
}
