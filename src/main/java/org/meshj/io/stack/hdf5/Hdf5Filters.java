package org.meshj.io.stack.hdf5;

import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.io.FormatErrors;
import org.meshj.io.codec.Blosc;
import org.meshj.io.codec.Codec;
import org.meshj.io.codec.ShuffleFilters;

/** The filter pipeline of a dataset. The ids are those of the HDF Group's registry. */
final class Hdf5Filters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32000;
    private static final int BLOSC = 32001;
    private static final int LZ4 = 32004;
    private static final int ZSTD = 32015;
    private static final List<Integer> SUPPORTED_IDS =
            Arrays.asList(DEFLATE, SHUFFLE, FLETCHER32, LZF, BLOSC, LZ4, ZSTD);

    private static final int FLETCHER_MODULUS = 0xffff;

    /** In the order of encoding. */
    private final int[] ids;

    private final int sampleBytes;
    private final int chunkBytes;

    Hdf5Filters(Path file, List<FilterInfo> filters, int sampleBytes, int chunkBytes) {
        ids = filters.stream().mapToInt(FilterInfo::getId).toArray();
        this.sampleBytes = sampleBytes;
        this.chunkBytes = chunkBytes;
        for (int id : ids) {
            if (!SUPPORTED_IDS.contains(id)) {
                throw FormatErrors.createUnsupportedError(file, "the HDF5 filter " + id);
            }
        }
    }

    /** Decodes a chunk. A set bit of skippedFilters marks a filter that the writer did not apply to it. */
    byte[] decode(byte[] stored, BitSet skippedFilters) throws IOException {
        int[] appliedIds = IntStream.range(0, ids.length)
                .filter(i -> !skippedFilters.get(i))
                .map(i -> ids[i])
                .toArray();
        byte[] data = stored;
        for (int i = appliedIds.length - 1; i >= 0; i--) {
            long checksumCount = Arrays.stream(appliedIds, 0, i)
                    .filter(id -> id == FLETCHER32)
                    .count();
            data = applyInverse(appliedIds[i], data, Math.toIntExact(chunkBytes + Integer.BYTES * checksumCount));
        }
        if (data.length != chunkBytes) {
            throw new IOException("a chunk has " + data.length + " bytes; expected " + chunkBytes);
        }
        return data;
    }

    private byte[] applyInverse(int id, byte[] data, int decompressedLength) throws IOException {
        switch (id) {
            case DEFLATE:
                return Codec.ZLIB.decompress(data, decompressedLength);
            case ZSTD:
                return Codec.ZSTD.decompress(data, decompressedLength);
            case BLOSC:
                return Blosc.decompress(data, decompressedLength);
            case LZ4:
                return decompressLz4(data, decompressedLength);
            case LZF:
                return decompressLzf(data, decompressedLength);
            case SHUFFLE:
                return ShuffleFilters.unshuffleBytes(data, sampleBytes);
            default:
                return stripChecksum(data);
        }
    }

    /** The header has the total length and the block length. A block that did not shrink is stored as it is. */
    private static byte[] decompressLz4(byte[] data, int length) throws IOException {
        ByteBuffer input = ByteBuffer.wrap(data);
        long totalLength = input.getLong();
        int blockLength = input.getInt();
        if (totalLength != length || blockLength <= 0) {
            throw new IOException("a chunk has an invalid LZ4 header");
        }
        ByteBuffer output = ByteBuffer.allocate(length);
        for (int offset = Long.BYTES + Integer.BYTES; output.hasRemaining(); ) {
            int storedLength = input.getInt(offset);
            int expectedLength = Math.min(blockLength, output.remaining());
            offset += Integer.BYTES;
            if (storedLength < 0 || storedLength > data.length - offset) {
                throw new IOException("an LZ4 block exceeds its chunk");
            }
            byte[] block = Arrays.copyOfRange(data, offset, offset + storedLength);
            output.put(storedLength == expectedLength ? block : Codec.LZ4.decompress(block, expectedLength));
            offset += storedLength;
        }
        return output.array();
    }

    private static byte[] decompressLzf(byte[] data, int length) throws IOException {
        byte[] output = new byte[length];
        ChunkDecoderFactory.safeInstance().decodeChunk(data, 0, output, 0, length);
        return output;
    }

    /** Verifies Fletcher's checksum over big-endian 16-bit words, which follows the data. */
    private static byte[] stripChecksum(byte[] data) throws IOException {
        int length = data.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum = (sum + ((data[i] & 0xff) << Byte.SIZE) + (i + 1 < length ? data[i + 1] & 0xff : 0))
                    % FLETCHER_MODULUS;
            sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar(length) % FLETCHER_MODULUS != sum
                || stored.getChar(length + 2) % FLETCHER_MODULUS != sumOfSums) {
            throw new IOException("a chunk has a wrong checksum");
        }
        return Arrays.copyOf(data, length);
    }
}
