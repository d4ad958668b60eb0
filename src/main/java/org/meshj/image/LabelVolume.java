package org.meshj.image;

import java.io.Serializable;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Task;

/** A label id for each voxel. A label's solid is the union of its voxels; 0 is background. */
public final class LabelVolume implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Meshers skip 0, so a background that is to be meshed goes through them under an id that no image has. */
    public static final int MESHED_BACKGROUND = Integer.MAX_VALUE;

    private final String name;
    private final Grid grid;
    private final ReaderSupplier<int[]> readers;

    /** Only meshers in memory use them, so they are not sent to a cluster. */
    private final transient @Nullable Volume depths;

    LabelVolume(String name, Grid grid, ReaderSupplier<int[]> readers) {
        this(name, grid, readers, null);
    }

    private LabelVolume(String name, Grid grid, ReaderSupplier<int[]> readers, @Nullable Volume depths) {
        this.depths = depths;
        this.name = name;
        this.grid = grid;
        this.readers = readers;
    }

    /** Gives an id for an id. */
    public interface Mapping extends IntUnaryOperator, Serializable {}

    /** Reads a stack of whole numbers as ids. */
    public static LabelVolume of(Volume volume) {
        return new LabelVolume(volume.name(), volume.getGrid(), volume::createIdReader);
    }

    /** Wraps the ids of all voxels, x fastest, without copying them. */
    public static LabelVolume of(String name, Grid grid, int[] ids) {
        return new LabelVolume(
                name, grid, () -> (z, plane) -> System.arraycopy(ids, z * plane.length, plane, 0, plane.length));
    }

    /** Other ids for the same stack, with its depths. */
    public LabelVolume withIds(int[] ids) {
        return new LabelVolume(name, grid, of(name, grid, ids).readers, depths);
    }

    /** For labels that were found in a gray stack: how far each voxel's value is from its level, in any scale. */
    public LabelVolume withDepths(Volume distancesFromLevel) {
        return new LabelVolume(name, grid, readers, distancesFromLevel);
    }

    /**
     * Null unless the labels were found in a gray stack. Between a label and the background, the surface is then the
     * zero level of these depths, counted as positive in the label and negative outside.
     */
    public @Nullable Volume getDepths() {
        return depths;
    }

    public String getName() {
        return name;
    }

    public Grid getGrid() {
        return grid;
    }

    public PlaneReader<int[]> createReader() {
        return readers.get();
    }

    /** A view in which every id is replaced; 0 makes a label background. */
    public LabelVolume mapIds(Mapping newId) {
        return withEdit((z, plane) -> {
            int previous = 0;
            int replacement = newId.applyAsInt(0);
            for (int i = 0; i < plane.length; i++) {
                if (plane[i] != previous) {
                    previous = plane[i];
                    replacement = newId.applyAsInt(previous);
                }
                plane[i] = replacement;
            }
        });
    }

    /** Receives the ids that two stacks have in one voxel. */
    public interface IdPairConsumer {
        void accept(int own, int other);
    }

    /** Goes through the voxels that are not background, beside those of a stack of the same size. */
    public void forEachVoxelWith(LabelVolume other, Task task, IdPairConsumer action) {
        PlaneReader<int[]> ownReader = createReader();
        PlaneReader<int[]> otherReader = other.createReader();
        int[] own = new int[grid.getPlaneSize()];
        int[] others = new int[own.length];
        for (int z = 0; z < grid.nz(); z++) {
            task.checkCancelled();
            ownReader.read(z, own);
            otherReader.read(z, others);
            for (int i = 0; i < own.length; i++) {
                if (own[i] != 0) {
                    action.accept(own[i], others[i]);
                }
            }
        }
    }

    /** A view in which each plane is changed after it is read. */
    public LabelVolume withEdit(PlaneEdit<int[]> edit) {
        return new LabelVolume(name, grid, () -> edit.applyAfter(createReader()), depths);
    }
}
