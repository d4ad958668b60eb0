package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.meshj.io.codec.Codec;

/** DICOM's RLE: a segment of runs for each byte of each colour, the highest byte first. */
final class DicomRle {
    private DicomRle() {}

    static void decode(byte[] frame, PixelLayout layout, int channel, byte[] into) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
        int size = layout.getSampleBytes();
        int segments = header.getInt(0);
        if (segments != layout.samples * size) {
            throw new IOException("the segments do not fit the samples");
        }
        byte[] plane = new byte[layout.width * layout.height];
        for (int b = 0; b < size; b++) {
            int segment = channel * size + size - 1 - b;
            int start = header.getInt(Integer.BYTES * (1 + segment));
            int end = segment + 1 < segments ? header.getInt(Integer.BYTES * (2 + segment)) : frame.length;
            if (Codec.PACK_BITS.decompress(frame, start, end - start, plane, 0, plane.length) < plane.length) {
                throw new IOException("segment " + segment + " is too short");
            }
            for (int i = 0; i < plane.length; i++) {
                into[size * i + b] = plane[i];
            }
        }
    }
}
