package org.meshj.io.stack.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.RandomAccessBytes;

/**
 * Reads at any position of streams that can only be unpacked from their start, in bounded memory.
 *
 * <p>The latest bytes stay in a ring, which serves threads that ask slightly out of order, so one pass never touches
 * the disk. The first read behind the ring starts anew, and from then on keeps a copy in a temporary file: however
 * many passes follow, nothing is unpacked more than twice.
 */
final class DecodedStreamCache implements RandomAccessBytes {
    private static final int STEP = 1 << 16;

    /** Opens one of the streams, which are equally long and follow each other. */
    interface StreamOpener {
        InputStream open(int part) throws IOException;
    }

    private final Path file;
    private final StreamOpener opener;
    private final long partLength;
    private final long length;
    private final int ringLength;
    private byte[] ring = {};
    private @Nullable InputStream stream;
    private @Nullable SpillFile spill;
    private long unpacked;

    DecodedStreamCache(Path file, StreamOpener opener, int parts, long partLength, long mostInMemory) {
        this.file = file;
        this.opener = opener;
        this.partLength = partLength;
        length = parts * partLength;
        ringLength = (int) Math.min(length, mostInMemory);
    }

    /** Unpacks all, and so finds damage and an early end. */
    synchronized void verify() throws IOException {
        restart();
        read(length - 1, new byte[1], 0, 1);
    }

    @Override
    public synchronized void read(long position, byte[] into, int at, int count) throws IOException {
        FormatErrors.requireInBounds(file, length, position, count);
        try {
            for (int done = 0; done < count; ) {
                done += readSome(position + done, into, at + done, Math.min(STEP, count - done));
            }
        } catch (IOException | RuntimeException failure) {
            stream = null;
            unpacked = 0;
            throw failure;
        }
    }

    private int readSome(long position, byte[] into, int at, int most) throws IOException {
        if (position < unpacked - ringLength) {
            if (spill != null) {
                return spill.read(position, into, at, (int) Math.min(most, unpacked - position));
            }
            restart();
        }
        while (position >= unpacked) {
            advance();
        }
        int start = (int) (position % ringLength);
        int count = (int) Math.min(Math.min(most, ringLength - start), unpacked - position);
        System.arraycopy(ring, start, into, at, count);
        return count;
    }

    private void restart() throws IOException {
        if (stream != null) {
            stream.close();
        }
        stream = null;
        unpacked = 0;
        spill = length > ringLength ? SpillFile.tryCreate(length) : null;
    }

    private void advance() throws IOException {
        if (ring.length == 0) {
            ring = new byte[ringLength];
        }
        InputStream in = stream == null ? opener.open((int) (unpacked / partLength)) : stream;
        stream = in;
        int start = (int) (unpacked % ringLength);
        long left = partLength - unpacked % partLength;
        int count = readFrom(in, ring, start, (int) Math.min(Math.min(STEP, ringLength - start), left));
        if (count <= 0) {
            throw new EOFException();
        }
        if (spill != null) {
            spill.write(unpacked, ring, start, count);
        }
        unpacked += count;
        if (count == left) {
            finish(in);
        }
    }

    /** Reaching the end makes a stream test its checksum. */
    private void finish(InputStream in) throws IOException {
        byte[] rest = new byte[ArrayPayload.PADDING];
        for (int surplus = 0, read = 0; read >= 0; read = readFrom(in, rest, 0, rest.length)) {
            surplus += read;
            if (surplus >= ArrayPayload.PADDING) {
                throw FormatErrors.createDamagedError(file, "it unpacks to more than its header describes");
            }
        }
        in.close();
        stream = null;
    }

    private int readFrom(InputStream in, byte[] into, int at, int most) throws IOException {
        try {
            int count = in.read(into, at, most);
            return count == 0 ? -1 : count;
        } catch (ZipException | RuntimeException damage) {
            throw new IOException("its voxels cannot be unpacked", damage);
        }
    }
}
