package org.meshj.extract.windows;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meshj.extract.windows.store.FaceCentres;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.extract.windows.store.WorkDirectory;
import org.meshj.geometry.Cube;
import org.meshj.image.region.LevelSet;
import org.meshj.task.Task;

/**
 * The volume between each voxel face and a {@link LevelSet}, on disk, block by block. It is the initial volume residual
 * of the face, so the mesh converges to the level set's volume. Plain labels have no such tiles.
 */
final class ResidualTiles implements Serializable {
    private static final long serialVersionUID = 1L;

    private final WindowLayout layout;
    private final WorkDirectory work;

    ResidualTiles(WindowLayout layout, WorkDirectory work) {
        this.layout = layout;
        this.work = work;
    }

    /** Returns a 64-bit hash of all gains. */
    static String computeFingerprint(LevelSet levelSet, WindowLayout layout, Task task) {
        List<Long> hashes = task.map("Reading", layout.blocks[2], (layer, local) -> {
            long[] hash = {0};
            visitLayer(
                    levelSet,
                    layout,
                    layer,
                    (x, y, z, face, gain) -> hash[0] = HashCommon.mix(hash[0] + Float.floatToIntBits(gain)),
                    local);
            return hash[0];
        });
        return Long.toHexString(hashes.stream().reduce(0L, (a, b) -> HashCommon.mix(a + b)));
    }

    /** Writes one layer of blocks, unless its file exists. Returns true. */
    boolean writeLayer(LevelSet levelSet, int layer, Task task) {
        if (work.hasFile(getFileName(layer))) {
            return true;
        }
        LongArrayList[] faces = new LongArrayList[layout.blocks[0] * layout.blocks[1]];
        FloatArrayList[] gains = new FloatArrayList[faces.length];
        Arrays.setAll(faces, tile -> new LongArrayList());
        Arrays.setAll(gains, tile -> new FloatArrayList());
        double voxelVolume = layout.side[0] * layout.side[1] * layout.side[2];
        LevelSet.FaceConsumer collector = (x, y, z, face, gain) -> {
            int[] doubled = {2 * x + 1, 2 * y + 1, 2 * z + 1};
            doubled[Cube.getFaceAxis(face)] += 2 * Cube.getFaceEnd(face) - 1;
            int tile = y / layout.block * layout.blocks[0] + x / layout.block;
            faces[tile].add(FaceCentres.pack(doubled));
            gains[tile].add((float) (gain * voxelVolume));
        };
        visitLayer(levelSet, layout, layer, collector, task);
        List<ByteBuffer> entries = new ArrayList<>();
        for (int tile = 0; tile < faces.length; tile++) {
            ByteBuffer bytes = ByteBuffer.allocate((Long.BYTES + Float.BYTES) * faces[tile].size());
            for (int i = 0; i < faces[tile].size(); i++) {
                bytes.putLong(faces[tile].getLong(i)).putFloat(gains[tile].getFloat(i));
            }
            entries.add(ByteBuffer.wrap(bytes.array()));
        }
        work.writeEntries(getFileName(layer), entries);
        return true;
    }

    /** Returns the gains of a window's voxels, in cubed shortest voxel sides, by their {@link FaceCentres}. */
    Long2DoubleMap readWindow(int[] firstBlock) {
        Long2DoubleMap gainOfFace = new Long2DoubleOpenHashMap();
        for (int corner = 0; corner < Cube.CORNERS && layout.hasLevelSet; corner++) {
            int[] block = WindowLayout.getBlock(firstBlock, corner);
            if (layout.hasBlock(block)) {
                ByteBuffer bytes = work.readEntry(getFileName(block[2]), block[1] * layout.blocks[0] + block[0]);
                while (bytes.hasRemaining()) {
                    gainOfFace.put(bytes.getLong(), bytes.getFloat());
                }
            }
        }
        return gainOfFace;
    }

    private static void visitLayer(
            LevelSet levelSet, WindowLayout layout, int layer, LevelSet.FaceConsumer consumer, Task task) {
        levelSet.forEachFace(
                layer * layout.block, Math.min(layout.grid.nz(), (layer + 1) * layout.block), consumer, task);
    }

    private static String getFileName(int layer) {
        return "gains-" + layer + ".bin";
    }
}
