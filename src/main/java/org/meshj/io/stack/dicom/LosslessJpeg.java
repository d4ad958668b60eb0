package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * JPEG's process 14 (ITU-T T.81, annex H): each sample is predicted from its neighbours, and the residual is
 * Huffman-coded.
 *
 * <p>TwelveMonkeys 3.15 cannot replace this: after a restart marker it returns wrong samples for predictors 3, 5 and 7.
 */
final class LosslessJpeg {
    private static final int FRAME = 0xffc3;
    private static final int TABLES = 0xffc4;
    private static final int FIRST_RESTART = 0xffd0;
    private static final int START = 0xffd8;
    private static final int SCAN = 0xffda;
    private static final int RESTART_INTERVAL = 0xffdd;
    private static final int LONGEST_CODE = 16;

    private final ByteBuffer in;
    private final PixelLayout layout;

    /** For any next sixteen bits, 256 times the length of their code plus its value; 0 where there is no code. */
    private final char[][] tables = new char[4][0];

    private final List<Byte> components = new ArrayList<>();
    private int precision;
    private int rowsToRestart = Integer.MAX_VALUE;
    private long bits;
    private int bitCount;

    /** Zeros that stand in for the bits after a marker. Only looking ahead may reach them. */
    private int padding;

    private LosslessJpeg(byte[] frame, PixelLayout layout) {
        in = ByteBuffer.wrap(frame);
        this.layout = layout;
    }

    /** Writes one component as little-endian samples. */
    static void decode(byte[] frame, PixelLayout layout, int channel, byte[] into) throws IOException {
        new LosslessJpeg(frame, layout).decode(channel, into);
    }

    private void decode(int channel, byte[] into) throws IOException {
        require(in.getChar() == START);
        for (boolean isDone = false; !isDone; ) {
            int marker = nextMarker();
            int end = in.position() + in.getChar();
            if (marker == SCAN) {
                isDone = readScan(components.get(channel), into);
                continue;
            } else if (marker == FRAME) {
                readFrame();
            } else if (marker == RESTART_INTERVAL) {
                int interval = in.getChar();
                require(interval % layout.width == 0);
                rowsToRestart = interval == 0 ? Integer.MAX_VALUE : interval / layout.width;
            }
            while (marker == TABLES && in.position() < end) {
                readTable();
            }
            require(end >= in.position());
            in.position(end);
        }
    }

    /** Any number of bytes 0xff may stand before a marker. */
    private int nextMarker() throws IOException {
        require(in.get() == -1);
        int code = in.get();
        while (code == -1) {
            code = in.get();
        }
        return 0xff00 | (code & 0xff);
    }

    private void readFrame() throws IOException {
        precision = in.get();
        require(precision >= 2 && precision <= Math.min(Character.SIZE, layout.bits));
        require(in.getChar() == layout.height && in.getChar() == layout.width && in.get() == layout.samples);
        for (int i = 0; i < layout.samples; i++) {
            components.add(in.get());
            require(in.get() == 0x11 || layout.samples == 1);
            in.get();
        }
    }

    /** Codes of each length count up from twice the end of the shorter ones. */
    private void readTable() {
        char[] table = new char[1 << LONGEST_CODE];
        tables[in.get() & 3] = table;
        byte[] counts = new byte[LONGEST_CODE];
        in.get(counts);
        for (int length = 1, at = 0; length <= LONGEST_CODE; length++) {
            int span = 1 << (LONGEST_CODE - length);
            for (int i = 0; i < (counts[length - 1] & 0xff); i++, at += span) {
                Arrays.fill(table, at, at + span, (char) ((length << Byte.SIZE) | (in.get() & 0xff)));
            }
        }
    }

    /** Returns whether the scan held the wanted component. */
    private boolean readScan(byte wanted, byte[] into) throws IOException {
        int count = in.get();
        require(count >= 1 && count <= layout.samples);
        char[][] tableOf = new char[count][];
        int own = -1;
        for (int i = 0; i < count; i++) {
            own = in.get() == wanted ? i : own;
            tableOf[i] = tables[(in.get() >> 4) & 3];
        }
        int predictor = in.get();
        in.get();
        int droppedBits = in.get() & 0xf;
        require(droppedBits < precision);
        int[] row = new int[count * layout.width];
        int[] above = new int[row.length];
        int size = layout.getSampleBytes();
        for (int y = 0; y < layout.height; y++) {
            boolean isFirst = y % rowsToRestart == 0;
            if (isFirst && y > 0) {
                endBits();
                require(nextMarker() == FIRST_RESTART + (y / rowsToRestart - 1) % 8);
            }
            System.arraycopy(row, 0, above, 0, row.length);
            for (int i = 0; i < row.length; i++) {
                int guess = i < count
                        ? isFirst ? 1 << (precision - droppedBits - 1) : above[i]
                        : isFirst ? row[i - count] : predict(predictor, row[i - count], above[i], above[i - count]);
                row[i] = (guess + difference(tableOf[count == 1 ? 0 : i % count])) & 0xffff;
            }
            for (int x = 0; own >= 0 && x < layout.width; x++) {
                for (int b = 0; b < size; b++) {
                    into[(y * layout.width + x) * size + b] =
                            (byte) ((long) row[x * count + own] << droppedBits >> (Byte.SIZE * b));
                }
            }
        }
        endBits();
        return own >= 0;
    }

    private static int predict(int predictor, int left, int above, int corner) throws IOException {
        switch (predictor) {
            case 1:
                return left;
            case 2:
                return above;
            case 3:
                return corner;
            case 4:
                return left + above - corner;
            case 5:
                return left + ((above - corner) >> 1);
            case 6:
                return above + ((left - corner) >> 1);
            default:
                require(predictor == 7);
                return (left + above) >> 1;
        }
    }

    /** A code gives the number of bits that follow; a leading 0 among them means a negative difference. */
    private int difference(char[] table) throws IOException {
        while (bitCount < 2 * LONGEST_CODE) {
            bits = (bits << Byte.SIZE) | nextByte();
            bitCount += Byte.SIZE;
        }
        int entry = table[(int) (bits >>> (bitCount - LONGEST_CODE)) & 0xffff];
        int length = entry & 0xff;
        require(entry != 0 && length <= LONGEST_CODE);
        bitCount -= entry >> Byte.SIZE;
        if (length == 0 || length == LONGEST_CODE) {
            return length == 0 ? 0 : 1 << (LONGEST_CODE - 1);
        }
        bitCount -= length;
        int value = (int) (bits >>> bitCount) & ((1 << length) - 1);
        return value >> (length - 1) == 0 ? value - (1 << length) + 1 : value;
    }

    /** In coded data a 0 follows each 0xff; anything else makes it a marker. */
    private int nextByte() {
        int at = in.position();
        if (in.remaining() < 2 || (in.get(at) == -1 && in.get(at + 1) != 0)) {
            padding += Byte.SIZE;
            return 0;
        }
        in.position(at + (in.get(at) == -1 ? 2 : 1));
        return in.get(at) & 0xff;
    }

    /** The coded data must end where their samples do, but for bits that fill a byte or two. */
    private void endBits() throws IOException {
        require(bitCount >= padding && bitCount - padding < 2 * Byte.SIZE);
        bitCount = 0;
        padding = 0;
    }

    private static void require(boolean holds) throws IOException {
        if (!holds) {
            throw new IOException("no lossless JPEG");
        }
    }
}
