package org.meshj.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.meshj.task.Task;

/** Reads unsigned 8- or 16-bit pixels, whose values are in a table. */
abstract class LookupTableReader implements PlaneReader<float[]> {
    final float[] table;

    private LookupTableReader(float[] table) {
        this.table = table;
    }

    static LookupTableReader ofBytes(PlaneReader<byte[]> pixels, int planeSize, float[] table) {
        byte[] raw = new byte[Long.SIZE * ThresholdedPlane.getWordCount(planeSize)];
        return new LookupTableReader(table) {
            @Override
            public void read(int z, float[] plane) {
                pixels.read(z, raw);
                lookUp(raw, planeSize, table, plane);
            }

            @Override
            void read(int z, int[] ids, int[] plane) {
                pixels.read(z, raw);
                for (int i = 0; i < planeSize; i++) {
                    plane[i] = ids[raw[i] & 0xff];
                }
            }

            @Override
            void readPacked(int z, long[] packed) {
                pixels.read(z, raw);
                littleEndian(raw).asLongBuffer().get(packed);
            }
        };
    }

    static LookupTableReader ofShorts(PlaneReader<short[]> pixels, int planeSize, float[] table) {
        short[] raw = new short[planeSize];
        return new LookupTableReader(table) {
            private byte[] bytes = new byte[0];

            @Override
            public void read(int z, float[] plane) {
                pixels.read(z, raw);
                lookUp(raw, table, plane);
            }

            @Override
            void read(int z, int[] ids, int[] plane) {
                pixels.read(z, raw);
                for (int i = 0; i < planeSize; i++) {
                    plane[i] = ids[raw[i] & 0xffff];
                }
            }

            @Override
            void readPacked(int z, long[] packed) {
                pixels.read(z, raw);
                bytes = bytes.length > 0 ? bytes : new byte[Long.BYTES * packed.length];
                littleEndian(bytes).asShortBuffer().put(raw);
                littleEndian(bytes).asLongBuffer().get(packed);
            }
        };
    }

    /** The pixels side by side, from the low bits up, and padded to a multiple of 64. */
    abstract void readPacked(int z, long[] packed);

    /** Reads through another table. */
    abstract void read(int z, int[] ids, int[] plane);

    /** The bits of a pixel. */
    int getBitDepth() {
        return Integer.numberOfTrailingZeros(table.length);
    }

    /** The lowest bit of each pixel in a long. */
    long getLowBitMask() {
        return getBitDepth() == Byte.SIZE ? 0x0101010101010101L : 0x0001000100010001L;
    }

    /** Room for {@link #readPacked}. */
    long[] allocatePacked(int planeSize) {
        return new long[ThresholdedPlane.getWordCount(planeSize) * getBitDepth()];
    }

    /** Each value that some planes hold, once. */
    float[] findDistinctValues(int first, int end, int planeSize, Task task) {
        long[] packed = allocatePacked(planeSize);
        boolean[] occurs = new boolean[table.length];
        int lanes = Long.SIZE / getBitDepth();
        for (int z = first; z < end; z++) {
            task.checkCancelled();
            readPacked(z, packed);
            markWords(packed, planeSize / lanes, occurs);
            for (int lane = 0; lane < planeSize % lanes; lane++) {
                occurs[(int) (packed[planeSize / lanes] >>> (lane * getBitDepth())) & (table.length - 1)] = true;
            }
        }
        float[] values = new float[table.length];
        int count = 0;
        for (int pixel = 0; pixel < table.length; pixel++) {
            values[count] = table[pixel];
            count += occurs[pixel] ? 1 : 0;
        }
        return Arrays.copyOf(values, count);
    }

    /** Most words of a label image repeat the one before. */
    private void markWords(long[] packed, int words, boolean[] occurs) {
        int depth = getBitDepth();
        long last = ~packed[0];
        for (int word = 0; word < words; word++) {
            if (packed[word] != last) {
                last = packed[word];
                for (int bit = 0; bit < Long.SIZE; bit += depth) {
                    occurs[(int) (last >>> bit) & (occurs.length - 1)] = true;
                }
            }
        }
    }

    /** Whether no pixel has a lower value than the one before it. */
    boolean isMonotonic() {
        for (int pixel = 1; pixel < table.length; pixel++) {
            if (table[pixel] < table[pixel - 1]) {
                return false;
            }
        }
        return true;
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void lookUp(byte[] raw, int count, float[] values, float[] plane) {
        for (int i = 0; i < count; i++) {
            plane[i] = values[raw[i] & 0xff];
        }
    }

    private static void lookUp(short[] raw, float[] values, float[] plane) {
        for (int i = 0; i < raw.length; i++) {
            plane[i] = values[raw[i] & 0xffff];
        }
    }
}
