package org.meshj.extract.windows.store;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/** The image's labels on disk, run-length encoded block by block. A window reads only the tiles that it needs. */
public final class LabelTiles implements Serializable {
    private static final long serialVersionUID = 1L;

    private final WindowLayout layout;
    private final WorkDirectory work;

    public LabelTiles(WindowLayout layout, WorkDirectory work) {
        this.layout = layout;
        this.work = work;
    }

    /** Returns the grid and a 64-bit hash of the labels. */
    public static String computeFingerprint(LabelVolume labels, WindowLayout layout, Task task) {
        Grid grid = labels.getGrid();
        List<long[]> hashes = task.map(
                "Reading",
                layout.blocks[2],
                (layer, own) ->
                        hashPlanes(labels, layer * layout.block, Math.min(grid.nz(), (layer + 1) * layout.block), own));
        return IntStream.range(0, 3)
                        .mapToObj(axis -> grid.getSize(axis) + "x" + Numbers.formatExact(grid.getSpacing(axis)))
                        .collect(Collectors.joining(" "))
                + " "
                + Long.toHexString(
                        hashes.stream().flatMapToLong(Arrays::stream).reduce(0, (a, b) -> HashCommon.mix(a + b)));
    }

    /** Writes one layer of blocks, unless its file exists. Returns true. */
    public boolean writeLayer(LabelVolume labels, int layer, Task task) {
        if (work.hasFile(getFileName(layer))) {
            return true;
        }
        Grid grid = layout.grid;
        IntArrayList[] runs = new IntArrayList[layout.blocks[0] * layout.blocks[1]];
        Arrays.setAll(runs, unused -> new IntArrayList(2));
        PlaneReader<int[]> reader = labels.createReader();
        int[] plane = new int[grid.getPlaneSize()];
        for (int z = layer * layout.block; z < Math.min(grid.nz(), (layer + 1) * layout.block); z++) {
            task.checkCancelled();
            reader.read(z, plane);
            for (int y = 0; y < grid.ny(); y++) {
                for (int x = 0; x < grid.nx(); x += layout.block) {
                    int row = y * grid.nx();
                    addRuns(
                            plane,
                            row + x,
                            row + Math.min(grid.nx(), x + layout.block),
                            runs[y / layout.block * layout.blocks[0] + x / layout.block]);
                }
            }
        }
        List<ByteBuffer> entries = new ArrayList<>();
        for (IntArrayList tile : runs) {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * tile.size());
            bytes.asIntBuffer().put(tile.elements(), 0, tile.size());
            entries.add(bytes);
        }
        work.writeEntries(getFileName(layer), entries);
        return true;
    }

    /** The labels of a cube of voxels; {@link TetComplex#OUTSIDE} beyond the image. */
    public int[] readLabels(int[] first, int width) {
        int[] labels = new int[width * width * width];
        Arrays.fill(labels, TetComplex.OUTSIDE);
        int[] low = new int[3];
        int[] high = new int[3];
        Arrays.setAll(low, axis -> Math.max(0, first[axis]) / layout.block);
        Arrays.setAll(high, axis -> Math.min(layout.blocks[axis] - 1, (first[axis] + width - 1) / layout.block));
        for (int z = low[2]; z <= high[2]; z++) {
            for (int y = low[1]; y <= high[1]; y++) {
                for (int x = low[0]; x <= high[0]; x++) {
                    decodeTile(
                            work.readEntry(getFileName(z), y * layout.blocks[0] + x),
                            new int[] {x, y, z},
                            first,
                            width,
                            labels);
                }
            }
        }
        return labels;
    }

    private static long[] hashPlanes(LabelVolume labels, int first, int end, Task task) {
        PlaneReader<int[]> reader = labels.createReader();
        int[] plane = new int[labels.getGrid().getPlaneSize()];
        long[] hashes = new long[end - first];
        for (int i = 0; i < hashes.length; i++) {
            task.checkCancelled();
            reader.read(first + i, plane);
            for (int index = 0; index < plane.length; index = VoxelComponents.findRunEnd(plane, index, plane.length)) {
                hashes[i] = HashCommon.mix(hashes[i] + (((long) plane[index] << Integer.SIZE) | (index + 1)));
            }
        }
        return hashes;
    }

    private void decodeTile(ByteBuffer runs, int[] tile, int[] first, int width, int[] labels) {
        int[] start = new int[3];
        int[] size = new int[3];
        Arrays.setAll(start, axis -> tile[axis] * layout.block - first[axis]);
        Arrays.setAll(size, axis -> Math.min(layout.block, layout.grid.getSize(axis) - tile[axis] * layout.block));
        for (int x = 0, row = 0; runs.hasRemaining(); ) {
            int label = runs.getInt();
            for (int remaining = runs.getInt(); remaining > 0; ) {
                int length = Math.min(remaining, size[0] - x);
                int y = start[1] + row % size[1];
                int z = start[2] + row / size[1];
                int from = Math.max(0, start[0] + x);
                int to = Math.min(width, start[0] + x + length);
                if (y >= 0 && y < width && z >= 0 && z < width && from < to) {
                    Arrays.fill(labels, (z * width + y) * width + from, (z * width + y) * width + to, label);
                }
                remaining -= length;
                x = (x + length) % size[0];
                row += x == 0 ? 1 : 0;
            }
        }
    }

    private static void addRuns(int[] plane, int from, int to, IntArrayList runs) {
        for (int start = from, end; start < to; start = end) {
            end = VoxelComponents.findRunEnd(plane, start, to);
            if (runs.isEmpty() || runs.getInt(runs.size() - 2) != plane[start]) {
                runs.add(plane[start]);
                runs.add(0);
            }
            runs.elements()[runs.size() - 1] += end - start;
        }
    }

    private static String getFileName(int layer) {
        return "tiles-" + layer + ".bin";
    }
}
