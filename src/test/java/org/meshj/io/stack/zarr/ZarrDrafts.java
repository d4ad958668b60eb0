package org.meshj.io.stack.zarr;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.meshj.io.stack.CountingStack.bytes;
import static org.meshj.io.stack.CountingStack.join;
import static org.meshj.io.stack.CountingStack.pack;
import static org.meshj.io.stack.CountingStack.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.meshj.io.SampleType;
import org.meshj.io.stack.CountingStack;

/** Stores the {@link CountingStack} in chunks of 2 by 3 by 2 voxels, slowest first. */
public final class ZarrDrafts {
    /** Of a pyramid whose only level is the array 0. */
    public static final String MULTISCALES = json(
            """
            'multiscales': [{'axes': [{'name': 'z', 'type': 'space', 'unit': 'nanometer'},
              {'name': 'y', 'type': 'space', 'unit': 'micrometer'}, {'name': 'x', 'type': 'space',
               'unit': 'micrometer'}],
             'datasets': [{'path': '0', 'coordinateTransformations':
               [{'type': 'scale', 'scale': [2000, 0.4, 0.5]}, {'type': 'translation', 'translation': [1000, 2, 3]}]}],
             'coordinateTransformations': [{'type': 'scale', 'scale': [1, 1, 2]}]}]""");

    private ZarrDrafts() {}

    public static String json(String text) {
        return text.replace('\'', '"');
    }

    /** Zarr 2. */
    public static Path plain(
            Path folder, SampleType type, ByteOrder order, String codec, boolean isFortran, String separator)
            throws IOException {
        String dtype = (order == BIG_ENDIAN ? ">" : "<")
                + Character.toLowerCase(type.name().charAt(0))
                + type.getByteCount();
        write(
                folder.resolve(".zarray"),
                json(
                        """
                        {'zarr_format': 2, 'shape': [3, 4, 5], 'chunks': [2, 3, 2], 'dtype': '%s', 'fill_value': 7,
                         'order': '%s', 'filters': null, 'compressor': %s, 'dimension_separator': '%s'}"""
                                .formatted(
                                        dtype,
                                        isFortran ? "F" : "C",
                                        codec.equals("raw")
                                                ? "null"
                                                : "{'id': '" + codec.replace("bzip2", "bz2") + "'}",
                                        separator)));
        for (int chunk = 0; chunk < 12; chunk++) {
            write(
                    folder.resolve(chunk / 6 + separator + chunk / 3 % 2 + separator + chunk % 3),
                    pack(codec, bytes(type, order, valuesOf(chunk, isFortran))));
        }
        return folder;
    }

    /** Zarr 3, with the chunks of each layer in one shard, last to first. One of them may be absent. */
    public static Path sharded(Path folder, boolean hasIndexFirst, int absent) throws IOException {
        write(
                folder.resolve("zarr.json"),
                json(
                        """
                        {'zarr_format': 3, 'node_type': 'array', 'shape': [3, 4, 5], 'data_type': 'float32',
                         'fill_value': 'NaN',
                         'chunk_grid': {'name': 'regular', 'configuration': {'chunk_shape': [2, 6, 6]}},
                         'chunk_key_encoding': {'name': 'default'},
                         'codecs': [{'name': 'sharding_indexed', 'configuration': {'chunk_shape': [2, 3, 2],
                          'codecs': [{'name': 'transpose', 'configuration': {'order': [2, 1, 0]}},
                           {'name': 'bytes', 'configuration': {'endian': 'big'}}, {'name': 'zstd'}],
                          'index_codecs': [{'name': 'bytes'}, {'name': 'crc32c'}], 'index_location': '%s'}}]}"""
                                .formatted(hasIndexFirst ? "start" : "end")));
        for (int shard = 0; shard < 2; shard++) {
            ByteBuffer index = ByteBuffer.allocate(6 * 16 + 4).order(LITTLE_ENDIAN);
            byte[] data = {};
            for (int entry = 5; entry >= 0; entry--) {
                byte[] chunk = pack("zstd", bytes(SampleType.FLOAT32, BIG_ENDIAN, valuesOf(6 * shard + entry, true)));
                boolean isAbsent = 6 * shard + entry == absent;
                index.putLong(16 * entry, isAbsent ? -1 : data.length + (hasIndexFirst ? index.limit() : 0));
                index.putLong(16 * entry + 8, isAbsent ? -1 : chunk.length);
                data = join(data, chunk);
            }
            CRC32C checksum = new CRC32C();
            checksum.update(index.array(), 0, 6 * 16);
            index.putInt(6 * 16, (int) checksum.getValue());
            write(
                    folder.resolve("c/" + shard + "/0/0"),
                    hasIndexFirst ? join(index.array(), data) : join(data, index.array()));
        }
        return folder;
    }

    private static IntStream valuesOf(int chunk, boolean isFortran) {
        return IntStream.range(0, 12).map(i -> {
            int z = chunk / 6 * 2 + (isFortran ? i % 2 : i / 6);
            int y = chunk / 3 % 2 * 3 + i / 2 % 3;
            int x = chunk % 3 * 2 + (isFortran ? i / 6 : i % 2);
            return 20 * z + 5 * y + x;
        });
    }
}
