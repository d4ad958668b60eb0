package org.meshj.image;

import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Task;

/** A calibrated 3D stack. It is a view: voxels are read when needed, and never changed. */
public final class Volume implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Enough slices for a step that its buffer and its result cost little. */
    private static final int SLAB_SLICES = 16;

    private final String name;
    private final Grid grid;
    private final transient ReaderSupplier<float[]> readers;
    private final transient @Nullable RandomAccessibleInterval<? extends RealType<?>> image;
    private @Nullable Recipe recipe;

    private Volume(
            String name,
            Grid grid,
            ReaderSupplier<float[]> readers,
            @Nullable RandomAccessibleInterval<? extends RealType<?>> image) {
        this.name = name;
        this.grid = grid;
        this.readers = readers;
        this.image = image;
    }

    /** Makes a stack again on another machine. */
    @Internal
    public interface Recipe extends Serializable {
        Volume create();
    }

    /** What is sent in a stack's place. */
    private static final class SerializationProxy implements Serializable {
        private static final long serialVersionUID = 1L;
        private final Recipe recipe;

        SerializationProxy(Recipe recipe) {
            this.recipe = recipe;
        }

        private Object readResolve() {
            return recipe.create();
        }
    }

    /** The same stack, which can now be sent to a cluster. Its voxels never are. */
    @Internal
    public Volume withRecipe(Recipe how) {
        Volume sendable = new Volume(name, grid, readers, image);
        sendable.recipe = how;
        return sendable;
    }

    private Object writeReplace() throws NotSerializableException {
        if (recipe == null) {
            throw new NotSerializableException(name);
        }
        return new SerializationProxy(recipe);
    }

    /**
     * Wraps a 3D image of a real type, or a labeling. An {@code ImgPlus} or {@code Dataset} has the axis order, voxel
     * size and origin of its axes. Any other image has the axes x, y and z; its voxels have size 1 and keep their
     * ImgLib2 coordinates.
     */
    public static Volume of(String name, RandomAccessibleInterval<?> source) {
        ImgAxes axes = new ImgAxes(source);
        int[] dimensions = axes.findStackDimensions(name, source);
        RandomAccessibleInterval<? extends RealType<?>> image = ImgAxes.selectDimensions(
                new ImgValues(name, source).getValues(), dimensions, new long[source.numDimensions()]);
        if (image.dimension(0) < 2 || image.dimension(1) < 2) {
            throw new InputException("\"" + name + "\" is one pixel wide or high. MeshJ needs at least two each way.");
        }
        // Meshers index several numbers for each pixel of a plane with an int.
        if (image.dimension(0) * image.dimension(1) > 1 << 28) {
            throw new InputException(
                    "The slices of \"" + name + "\" have more than 268 million pixels. Crop or bin them.");
        }
        Grid grid = new Grid((int) image.dimension(0), (int) image.dimension(1), Math.toIntExact(image.dimension(2)));
        return new Volume(
                name, axes.calibrate(grid, dimensions), () -> ImgReader.createFloatReader(image, null), image);
    }

    /** Wraps planes without copying them. */
    @Internal
    public static Volume of(String name, Grid grid, float[][] planes) {
        return new Volume(
                name, grid, () -> (z, plane) -> System.arraycopy(planes[z], 0, plane, 0, planes[z].length), null);
    }

    /** Creates a view that is never sent to a cluster, so that {@code readers} need not be serializable. */
    static Volume createLocal(String name, Grid grid, ReaderSupplier<float[]> readers) {
        return new Volume(name, grid, readers, null);
    }

    @Internal
    public static Volume of(String name, Grid grid, ReaderSupplier<float[]> readers) {
        return createLocal(name, grid, readers).withRecipe(() -> of(name, grid, readers));
    }

    /** Placed as another stack of the same size is. */
    @Internal
    public Volume withGrid(Grid other) {
        return new Volume(name, other, readers, image);
    }

    /** A view of the voxels from the first to the last, which keep their coordinates. Only their slices are read. */
    @Internal
    public Volume crop(int[] first, int[] last) {
        Grid part = grid.crop(first, last);
        RandomAccessibleInterval<? extends RealType<?>> inner = image == null
                ? null
                : Views.offsetInterval(Views.zeroMin(image), new long[] {first[0], first[1], first[2]}, new long[] {
                    part.nx(), part.ny(), part.nz()
                });
        Volume view = new Volume(
                name,
                part,
                () -> {
                    PlaneReader<float[]> reader = createReader();
                    float[] whole = new float[grid.getPlaneSize()];
                    return (z, plane) -> {
                        reader.read(first[2] + z, whole);
                        for (int y = 0; y < part.ny(); y++) {
                            System.arraycopy(
                                    whole, (first[1] + y) * grid.nx() + first[0], plane, y * part.nx(), part.nx());
                        }
                    };
                },
                inner);
        return recipe == null ? view : view.withRecipe(() -> crop(first, last));
    }

    public Volume withVoxelSize(double x, double y, double z, String unit) {
        return new Volume(name, grid.withSpacing(x, y, z).withUnit(unit), readers, image);
    }

    /** Puts the origin of the coordinates at a voxel index. */
    public Volume withOrigin(double x, double y, double z) {
        return new Volume(name, grid.withOrigin(x, y, z), readers, image);
    }

    /** Calibrates the intensities of an unsigned 8- or 16-bit image: the table has an entry for each raw value. */
    @Internal
    public Volume withIntensities(float[] table) {
        RandomAccessibleInterval<? extends RealType<?>> raw = image;
        if (raw == null || raw.getType().getMinValue() != 0 || raw.getType().getMaxValue() + 1 != table.length) {
            throw new IllegalArgumentException("The table must have an entry for each value of an unsigned image.");
        }
        float[] copy = table.clone();
        // A calibration function may be undefined at an end of its range, as a logarithm is at 0.
        float least = (float) IntStream.range(0, copy.length)
                .mapToDouble(i -> table[i])
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        for (int i = 0; i < copy.length; i++) {
            copy[i] = Float.isFinite(copy[i]) ? copy[i] : least;
        }
        return new Volume(name, grid, () -> ImgReader.createFloatReader(raw, copy), raw);
    }

    public String name() {
        return name;
    }

    @Internal
    public Grid getGrid() {
        return grid;
    }

    /** A new reader of calibrated values. */
    @Internal
    public PlaneReader<float[]> createReader() {
        return readers.get();
    }

    /** A copy of all values, a plane for each slice. */
    @Internal
    public float[][] load(Task task) {
        float[][] planes = new float[grid.nz()][];
        task.forEachWith("Reading", grid.nz(), () -> {
            PlaneReader<float[]> reader = createReader();
            return z -> {
                planes[z] = new float[grid.getPlaneSize()];
                reader.read(z, planes[z]);
            };
        });
        return planes;
    }

    /** If so, every value is finite. */
    @Internal
    public boolean hasIntegerPixels() {
        return image != null && image.getType() instanceof IntegerType;
    }

    /** The image, if its numbers have more digits than a float. */
    @Internal
    public @Nullable RandomAccessibleInterval<? extends RealType<?>> getWideImage() {
        return image != null && ImgReader.isWide(image) ? image : null;
    }

    /** A new reader of the values as label ids; one that is not finite is background. */
    PlaneReader<int[]> createIdReader() {
        if (image != null && ImgReader.isWide(image)) {
            return WidePlanes.createIntReader(image);
        }
        PlaneReader<float[]> reader = createReader();
        if (reader instanceof LookupTableReader) {
            return new LookupIdReader((LookupTableReader) reader);
        }
        float[] values = new float[grid.getPlaneSize()];
        return (z, ids) -> {
            reader.read(z, values);
            for (int i = 0; i < values.length; i++) {
                ids[i] = Math.abs(values[i]) <= Float.MAX_VALUE ? (int) values[i] : 0;
            }
        };
    }

    /** Work on the planes from {@code first} up to, but not including, {@code end}. */
    public interface SlabStep<T> extends Serializable {
        T run(int first, int end, Task task);
    }

    /** Covers all planes, on the cluster if it can read the stack. */
    @Internal
    public <T extends Serializable> List<T> mapSlabs(String stage, Task task, SlabStep<T> step) {
        int depth = grid.nz();
        return (recipe == null ? task.withoutCluster() : task)
                .<T>map(
                        stage,
                        (depth - 1) / SLAB_SLICES + 1,
                        (slab, own) -> step.run(slab * SLAB_SLICES, Math.min(depth, (slab + 1) * SLAB_SLICES), own));
    }

    /** Sums up all planes. */
    @Internal
    public <S extends PlaneSummary<S>> S summarize(String stage, Task task, PlaneSummary.Factory<S> empty) {
        S all = empty.create();
        this.<S>mapSlabs(
                        stage,
                        task,
                        (first, end, own) -> summarizeSlab(first, end, empty.create(), createReader(), own))
                .forEach(all::addAll);
        return all;
    }

    <S extends PlaneSummary<S>> S summarizeSlab(int first, int end, S summary, PlaneReader<float[]> reader, Task task) {
        float[] plane = new float[grid.getPlaneSize()];
        for (int z = first; z < end; z++) {
            task.checkCancelled();
            reader.read(z, plane);
            summary.addPlane(plane);
        }
        return summary;
    }

    /** Shows each plane to the visitor, in parallel. The buffer is reused. */
    @Internal
    public void forEachPlane(String stage, Task task, PlaneReader<float[]> visitor) {
        task.forEachWith(stage, grid.nz(), () -> {
            PlaneReader<float[]> reader = createReader();
            float[] plane = new float[grid.getPlaneSize()];
            return z -> {
                reader.read(z, plane);
                visitor.read(z, plane);
            };
        });
    }
}
