package org.meshj.image;

import java.util.Arrays;

/**
 * Reads the slices of a label image as runs of equal ids along x. An instance serves one thread.
 *
 * <p>A slice is one loop, in which nothing grows: in a new JVM, compiling takes longer than reading.
 */
public abstract class RunReader {
    final int width;
    final int size;

    int[] runs = new int[2];
    int length;

    RunReader(Grid grid) {
        width = grid.nx();
        size = grid.getPlaneSize();
    }

    public static RunReader of(LabelVolume labels) {
        PlaneReader<int[]> reader = labels.createReader();
        return reader instanceof LookupIdReader && ((LookupIdReader) reader).isIncreasing()
                ? new PackedRuns((LookupIdReader) reader, labels.getGrid())
                : new PlainRuns(reader, labels.getGrid());
    }

    /** Returns how much of {@link #runs} it has filled. */
    public final int read(int z) {
        load(z);
        length = 0;
        for (int voxel = readFrom(0); voxel < size; voxel = readFrom(voxel)) {
            runs = Arrays.copyOf(runs, 2 * runs.length);
        }
        return length;
    }

    /** Two numbers for each run, row after row: its id, and the x after its last voxel. */
    public final int[] getRuns() {
        return runs;
    }

    abstract void load(int z);

    /** Adds runs while there is room, and returns the voxel after them. */
    abstract int readFrom(int first);

    private static final class PlainRuns extends RunReader {
        private final PlaneReader<int[]> reader;
        private final int[] plane;

        PlainRuns(PlaneReader<int[]> reader, Grid grid) {
            super(grid);
            this.reader = reader;
            plane = new int[size];
        }

        @Override
        void load(int z) {
            reader.read(z, plane);
        }

        @Override
        int readFrom(int first) {
            int voxel = first;
            while (voxel < size && length < runs.length) {
                int row = voxel - voxel % width;
                int id = plane[voxel];
                do {
                    voxel++;
                } while (voxel < row + width && plane[voxel] == id);
                runs[length++] = id;
                runs[length++] = voxel - row;
            }
            return voxel;
        }
    }

    /** Compares all the pixels in a long at once. */
    private static final class PackedRuns extends RunReader {
        private final LookupIdReader reader;
        private final long[] packed;

        /** A pixel has 2 to the power of this many bits. */
        private final int depthPower;

        /** The lowest bit of each pixel in a long. */
        private final long ones;

        PackedRuns(LookupIdReader reader, Grid grid) {
            super(grid);
            this.reader = reader;
            packed = reader.pixels.allocatePacked(size);
            depthPower = Integer.numberOfTrailingZeros(reader.pixels.getBitDepth());
            ones = reader.pixels.getLowBitMask();
        }

        @Override
        void load(int z) {
            reader.pixels.readPacked(z, packed);
        }

        @Override
        int readFrom(int first) {
            int[] ids = reader.ids;
            int wordPower = 6 - depthPower;
            int voxel = first;
            while (voxel < size && length < runs.length) {
                int row = voxel - voxel % width;
                int lastWord = (row + width - 1) >> wordPower;
                int word = voxel >> wordPower;
                int pixel = (int) (packed[word] >>> (voxel << depthPower)) & (ids.length - 1);
                long same = pixel * ones;
                long others = (packed[word] ^ same) & (-1L << (voxel << depthPower));
                while (others == 0 && word < lastWord) {
                    others = packed[++word] ^ same;
                }
                voxel = Math.min(row + width, (word << wordPower) + (Long.numberOfTrailingZeros(others) >> depthPower));
                runs[length++] = ids[pixel];
                runs[length++] = voxel - row;
            }
            return voxel;
        }
    }
}
