package org.meshj.io.codec;

import java.util.Arrays;

/** The run-length encoding of TIFF and DICOM. A header byte n precedes n + 1 literal bytes, or 1 - n repetitions. */
final class PackBits {
    private PackBits() {}

    /** Returns the number of bytes written. Output beyond {@code maxLength} is discarded. */
    static int decompress(byte[] input, int inputOffset, int length, byte[] output, int outputOffset, int maxLength) {
        int inputEnd = inputOffset + length;
        int written = 0;
        for (int position = inputOffset; position < inputEnd - 1 && written < maxLength; ) {
            int header = input[position++];
            if (header >= 0) {
                int count = Math.min(header + 1, Math.min(inputEnd - position, maxLength - written));
                System.arraycopy(input, position, output, outputOffset + written, count);
                position += count;
                written += count;
            } else if (header != Byte.MIN_VALUE) {
                int count = Math.min(1 - header, maxLength - written);
                Arrays.fill(output, outputOffset + written, outputOffset + written + count, input[position++]);
                written += count;
            }
        }
        return written;
    }
}
