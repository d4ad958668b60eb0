package org.meshj.io.stack.zarr;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.json.JsonValue;
import org.meshj.io.stack.BoundedFileReader;

/** Chunks that share a file, with an index of where each one is. A shard's chunks may be shards again. */
final class ShardLayout {
    private static final int ENTRY = 2 * Long.BYTES;
    private static final int INDEXES_KEPT = 64;

    /** Of a chunk, by the array's dimensions. */
    final int[] chunkShape;

    private final int[] shardShape;
    private final int[] dimensions;
    private final ChunkCodecs indexCodecs;
    private final boolean hasIndexFirst;
    private final int indexBytes;
    private final Map<String, SoftReference<ByteBuffer>> indexes = new ConcurrentHashMap<>();

    /** The settings count dimensions as they are stored: in the order of {@code dimensions}. */
    ShardLayout(Path array, JsonValue settings, int[] shardShape, int[] dimensions) {
        this.shardShape = shardShape;
        this.dimensions = dimensions;
        int[] stored = settings.get("chunk_shape").toSizes(dimensions.length);
        chunkShape = new int[stored.length];
        double count = 1;
        for (int i = 0; i < stored.length; i++) {
            chunkShape[dimensions[i]] = stored[i];
            if (shardShape[dimensions[i]] % stored[i] != 0) {
                throw settings.get("chunk_shape").createInvalidValueError();
            }
            count *= (double) shardShape[dimensions[i]] / stored[i];
        }
        FormatErrors.requireHeapCapacity(array, count * ENTRY);
        indexBytes = (int) (count * ENTRY);
        indexCodecs = new ChunkCodecs(new int[0]);
        settings.get("index_codecs").toList().forEach(indexCodecs::addCodec);
        if (indexCodecs.getAddedBytes() < 0 || settings.get("index_codecs").isNull()) {
            throw settings.get("index_codecs").createInvalidValueError();
        }
        if (!settings.get("index_location").toText().matches("|start|end")) {
            throw settings.get("index_location").createInvalidValueError();
        }
        hasIndexFirst = settings.get("index_location").toText().equals("start");
    }

    /**
     * The offset and length of the chunk that holds a voxel; null if it is absent.
     *
     * @param shard the offset and length of the shard that holds the voxel
     */
    long @Nullable [] findChunk(BoundedFileReader file, long[] shard, long[] voxel) throws IOException {
        int entry = 0;
        for (int d : dimensions) {
            entry = entry * (shardShape[d] / chunkShape[d]) + (int) (voxel[d] % shardShape[d] / chunkShape[d]);
        }
        ByteBuffer index = indexOf(file, shard);
        long offset = index.getLong(ENTRY * entry);
        long length = index.getLong(ENTRY * entry + Long.BYTES);
        if (offset == -1 && length == -1) {
            return null;
        }
        FormatErrors.requireInBounds(file.getPath(), shard[1], offset, (double) length);
        return new long[] {shard[0] + offset, length};
    }

    private ByteBuffer indexOf(BoundedFileReader file, long[] shard) throws IOException {
        String key = shard[0] + " " + file.getPath();
        SoftReference<ByteBuffer> kept = indexes.get(key);
        ByteBuffer index = kept == null ? null : kept.get();
        if (index == null) {
            long length = (long) indexBytes + indexCodecs.getAddedBytes();
            FormatErrors.requireInBounds(file.getPath(), shard[1], 0, (double) length);
            long start = shard[0] + (hasIndexFirst ? 0 : shard[1] - length);
            byte[] stored = file.read(start, length, ByteOrder.LITTLE_ENDIAN).array();
            index = ByteBuffer.wrap(indexCodecs.decode(stored, indexBytes)).order(indexCodecs.getOrder());
            if (indexes.size() >= INDEXES_KEPT) {
                indexes.clear();
            }
            indexes.put(key, new SoftReference<>(index));
        }
        return index;
    }
}
