package org.meshj.io.stack.tiff.container;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the differences between neighbours that make a row compress better. */
final class TiffPredictors {
    private TiffPredictors() {}

    /** Each sample was stored less the one that lies {@code distance} samples before it. */
    static void decodeHorizontal(byte[] bytes, int at, int samples, int sampleBytes, int distance, ByteOrder order) {
        ByteBuffer row = ByteBuffer.wrap(bytes).order(order);
        int step = distance * sampleBytes;
        int end = at + samples * sampleBytes;
        for (int first = at; first < Math.min(end, at + step); first += sampleBytes) {
            long sum = 0;
            if (sampleBytes == 1) {
                for (int i = first; i < end; i += step) {
                    sum += bytes[i];
                    bytes[i] = (byte) sum;
                }
            } else if (sampleBytes == 2) {
                for (int i = first; i < end; i += step) {
                    sum += row.getShort(i);
                    row.putShort(i, (short) sum);
                }
            } else if (sampleBytes == 4) {
                for (int i = first; i < end; i += step) {
                    sum += row.getInt(i);
                    row.putInt(i, (int) sum);
                }
            } else {
                for (int i = first; i < end; i += step) {
                    sum += row.getLong(i);
                    row.putLong(i, sum);
                }
            }
        }
    }

    /**
     * For floats, the row holds the most significant byte of every sample, then the next, and all these as differences.
     *
     * @param scratch as long as the row
     */
    static void decodeFloatingPoint(
            byte[] bytes, int at, int sampleBytes, int distance, ByteOrder order, byte[] scratch) {
        decodeHorizontal(bytes, at, scratch.length, 1, distance, order);
        System.arraycopy(bytes, at, scratch, 0, scratch.length);
        int samples = scratch.length / sampleBytes;
        for (int rank = 0; rank < sampleBytes; rank++) {
            int first = at + (order == ByteOrder.BIG_ENDIAN ? rank : sampleBytes - 1 - rank);
            for (int i = 0; i < samples; i++) {
                bytes[first + i * sampleBytes] = scratch[rank * samples + i];
            }
        }
    }
}
