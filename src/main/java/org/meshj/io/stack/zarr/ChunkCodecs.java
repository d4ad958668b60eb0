package org.meshj.io.stack.zarr;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Checksum;
import org.apache.commons.codec.digest.PureJavaCrc32C;
import org.apache.commons.io.EndianUtils;
import org.meshj.io.codec.Blosc;
import org.meshj.io.codec.Codec;
import org.meshj.io.codec.ShuffleFilters;
import org.meshj.io.json.JsonValue;
import org.meshj.task.Numbers;

/** How a chunk's bytes are stored: the order of its dimensions and of each sample's bytes, and what is done to them. */
final class ChunkCodecs {
    /** Undoes one codec. */
    private interface DecodingStep {
        /** Throws if there would be more than {@code maxLength} bytes. */
        byte[] decode(byte[] stored, int maxLength) throws IOException;
    }

    /** In the order of encoding. */
    private final List<DecodingStep> steps = new ArrayList<>();

    private int[] dimensions;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private int checksumBytes;
    private boolean isCompressed;

    /** The array's dimensions, as they are stored so far, slowest first. */
    ChunkCodecs(int[] dimensions) {
        this.dimensions = dimensions.clone();
    }

    int[] getDimensions() {
        return dimensions.clone();
    }

    ByteOrder getOrder() {
        return order;
    }

    void setOrder(ByteOrder newOrder) {
        order = newOrder;
    }

    /** What is added to the length of any chunk; -1 if that depends on its content. */
    int getAddedBytes() {
        return isCompressed ? -1 : checksumBytes;
    }

    /** Dimension i is now what dimension {@code permutation[i]} was. */
    void transpose(int[] permutation) {
        int[] before = dimensions;
        dimensions = Arrays.stream(permutation).map(d -> before[d]).toArray();
    }

    /** A codec of Zarr 3, which may be a name alone. */
    void addCodec(JsonValue codec) {
        addCodec(
                codec.get("name").orElse(codec).toText().replaceFirst("^numcodecs\\.", ""), codec.get("configuration"));
    }

    void addCodec(String name, JsonValue settings) {
        switch (name) {
            case "transpose":
                int[] permutation = settings.get("order").toList().stream()
                        .mapToInt(d -> (int) d.toLong())
                        .toArray();
                if (!Arrays.equals(
                        Arrays.stream(permutation).sorted().toArray(),
                        IntStream.range(0, dimensions.length).toArray())) {
                    throw settings.get("order").createInvalidValueError();
                }
                transpose(permutation);
                break;
            case "bytes":
                if (!settings.get("endian").toText().matches("|little|big")) {
                    throw settings.get("endian").createInvalidValueError();
                }
                order = settings.get("endian").toText().equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
                break;
            case "crc32c":
                if (settings.get("location").toText().equals("start")) {
                    throw settings.createUnsupportedError("a checksum before its data");
                }
                checksumBytes += Integer.BYTES;
                steps.add((stored, maxLength) -> stripChecksum(stored));
                break;
            case "shuffle":
                int numberBytes = (int) Math.max(
                        1,
                        Math.min(Integer.MAX_VALUE, settings.get("elementsize").toLong()));
                steps.add((stored, maxLength) -> ShuffleFilters.unshuffleBytes(stored, numberBytes));
                break;
            case "delta":
                String type = settings.get("dtype").toText();
                if (!type.matches("[<|]?[iu][1248]")
                        || !settings.get("astype")
                                .orElse(settings.get("dtype"))
                                .toText()
                                .equals(type)) {
                    throw settings.createUnsupportedError("the codec \"delta\" on other than little-endian integers");
                }
                steps.add((stored, maxLength) -> summed(stored, type.charAt(type.length() - 1) - '0'));
                break;
            case "bitround":
                // It only cleared the last bits of floats.
                break;
            default:
                isCompressed = true;
                steps.add(decompressor(name, settings));
        }
    }

    /** Throws unless the chunk decodes to just this length. */
    byte[] decode(byte[] stored, int length) throws IOException {
        byte[] bytes = stored;
        for (int i = steps.size() - 1; i >= 0; i--) {
            // No codec makes data grow by more than an eighth and a header.
            int maxLength = i == 0 ? length : (int) Math.min(Integer.MAX_VALUE - 8, length + i * (length / 8L + 1024));
            bytes = steps.get(i).decode(bytes, maxLength);
        }
        if (bytes.length != length) {
            throw new IOException("it has " + Numbers.formatCount(bytes.length, "byte") + " in place of " + length);
        }
        return bytes;
    }

    private static DecodingStep decompressor(String name, JsonValue settings) {
        switch (name) {
            case "blosc":
                return Blosc::decompress;
            case "gzip":
                return expanding(Codec.GZIP, 0);
            case "zlib":
                return expanding(Codec.ZLIB, 0);
            case "zstd":
                return expanding(Codec.ZSTD, 0);
            case "bz2":
                return expanding(Codec.BZIP2, 0);
            case "lz4":
                return expanding(Codec.LZ4, Integer.BYTES);
            default:
                if (name.equals("lzma") && settings.get("format").toText().matches("|1")) {
                    return expanding(Codec.XZ, 0);
                }
                throw settings.createUnsupportedError("the codec \"" + name + "\"");
        }
    }

    private static DecodingStep expanding(Codec codec, int headerBytes) {
        return (stored, maxLength) -> {
            if (stored.length <= headerBytes) {
                throw new IOException("it is empty");
            }
            byte[] bytes = new byte[(int) Math.min(maxLength, codec.getMaxDecompressedSize(stored.length))];
            int count = codec.decompress(stored, headerBytes, stored.length - headerBytes, bytes, 0, bytes.length);
            return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
        };
    }

    /** Each number becomes the sum of all so far, added byte by byte. */
    private byte[] summed(byte[] differences, int numberBytes) throws IOException {
        if (order == ByteOrder.BIG_ENDIAN && numberBytes > 1) {
            throw new IOException("MeshJ does not read the codec \"delta\" in big-endian arrays");
        }
        for (int at = numberBytes, carry = 0; at < differences.length; at++) {
            int sum = (differences[at] & 0xff)
                    + (differences[at - numberBytes] & 0xff)
                    + (at % numberBytes == 0 ? 0 : carry);
            differences[at] = (byte) sum;
            carry = sum >> Byte.SIZE;
        }
        return differences;
    }

    /** Verifies and removes the little-endian CRC-32C that follows the data. */
    private static byte[] stripChecksum(byte[] stored) throws IOException {
        int length = stored.length - Integer.BYTES;
        Checksum checksum = new PureJavaCrc32C();
        checksum.update(stored, 0, Math.max(0, length));
        if (length < 0 || (int) checksum.getValue() != EndianUtils.readSwappedInteger(stored, length)) {
            throw new IOException("its checksum is wrong");
        }
        return Arrays.copyOf(stored, length);
    }
}
