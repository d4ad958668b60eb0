package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import javax.xml.stream.XMLStreamReader;
import org.meshj.io.SampleType;
import org.meshj.io.codec.Codec;
import org.meshj.task.Heap;
import org.meshj.task.Numbers;

/**
 * The ways in which a VTK file stores bytes: inline or appended, raw or in base64, and whole or in compressed blocks.
 */
final class VtuEncoding {
    /** An array is held as blocks, as a whole and as doubles. */
    private static final int COPIES = 4;

    boolean isAppendedRaw;

    private final MeshTokenizer in;
    private final int appendedStart;
    private SampleType headerType = SampleType.UINT32;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private String compressor = "";

    /** The start is negative if nothing is appended. */
    VtuEncoding(MeshTokenizer in, int appendedStart) {
        this.in = in;
        this.appendedStart = appendedStart;
    }

    void readFileAttributes(XMLStreamReader xml) {
        headerType = VtuArray.getAttribute(xml, "header_type").equals("UInt64") ? SampleType.UINT64 : SampleType.UINT32;
        order = VtuArray.getAttribute(xml, "byte_order").equals("BigEndian")
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
        compressor = VtuArray.getAttribute(xml, "compressor");
    }

    ByteBuffer decodeInline(String text, double length) throws IOException {
        return unpack(
                new ConcatenatedBase64Stream(new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1))),
                length);
    }

    ByteBuffer decodeAppended(double offset, double length) throws IOException {
        if (appendedStart < 0 || appendedStart + offset >= in.bytes.limit()) {
            throw new IOException("its offset lies beyond the appended data");
        }
        int start = appendedStart + (int) offset;
        InputStream bytes = new ByteArrayInputStream(in.bytes.array(), start, in.bytes.limit() - start);
        return unpack(isAppendedRaw ? bytes : new ConcatenatedBase64Stream(bytes), length);
    }

    private ByteBuffer unpack(InputStream stored, double length) throws IOException {
        if (compressor.isEmpty()) {
            requireLength(readHeaderField(stored), length);
            return ByteBuffer.wrap(readBytes(stored, length)).order(order);
        }
        double blockCount = readHeaderField(stored);
        double blockLength = readHeaderField(stored);
        double lastLength = readHeaderField(stored);
        requireLength(blockCount * blockLength + (lastLength == 0 ? 0 : lastLength - blockLength), length);
        Heap.requireMemory(COPIES * length, "An array of " + in.path, "If the file is sound, save it in parts");
        DoubleArrayList sizes = new DoubleArrayList();
        while (sizes.size() < blockCount) {
            sizes.add(readHeaderField(stored));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (double size : sizes.toDoubleArray()) {
            out.write(getCodec().decompress(readBytes(stored, size), (int) Math.min(blockLength, length - out.size())));
        }
        return ByteBuffer.wrap(out.toByteArray()).order(order);
    }

    private Codec getCodec() throws IOException {
        switch (compressor) {
            case "vtkZLibDataCompressor":
                return Codec.ZLIB;
            case "vtkLZMADataCompressor":
                return Codec.XZ;
            case "vtkLZ4DataCompressor":
                return Codec.LZ4;
            default:
                throw new IOException(MeshTokenizer.quoteToken(compressor) + " is no compressor of VTK's");
        }
    }

    private double readHeaderField(InputStream stored) throws IOException {
        return headerType.read(
                ByteBuffer.wrap(readBytes(stored, headerType.getByteCount())).order(order));
    }

    private static void requireLength(double stored, double expected) throws IOException {
        if (stored != expected) {
            throw new IOException("the piece claims " + Numbers.formatExact(expected) + " bytes, and the array "
                    + Numbers.formatExact(stored));
        }
    }

    /** The output grows only with what is really there. */
    private byte[] readBytes(InputStream from, double count) throws IOException {
        ByteArrayOutputStream to = new ByteArrayOutputStream();
        byte[] buffer = new byte[(int) Math.max(0, Math.min(count, 1 << 16))];
        for (double left = count; left > 0; ) {
            in.task.checkCancelled();
            int read = from.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (read <= 0) {
                throw new IOException("it claims " + Numbers.formatCount((long) left, "byte") + " more than it has");
            }
            to.write(buffer, 0, read);
            left -= read;
        }
        return to.toByteArray();
    }
}
