package org.meshj.topology;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The run-length encoding of one plane of a label image: maximal ranges of equal ids along x, row by row. */
public final class PlaneRuns {
    private static final int FIELD_COUNT = 3;

    /** The start, the end and the id of each run. */
    private final IntArrayList fields = new IntArrayList();

    private final int[] firstRunOfRow;

    /** Receives the range from {@code start} to {@code end} in row {@code y} that two runs of one id have in common. */
    public interface OverlapConsumer {
        void accept(int start, int end, int y, int run, int otherRun);
    }

    public PlaneRuns(int rowCount) {
        firstRunOfRow = new int[rowCount + 1];
    }

    /** Encodes the plane that starts at {@code ids[offset]}. */
    static PlaneRuns encode(int[] ids, int offset, int width, int rowCount, boolean includesBackground) {
        PlaneRuns runs = new PlaneRuns(rowCount);
        for (int y = 0; y < rowCount; y++) {
            int row = offset + y * width;
            for (int start = row, end; start < row + width; start = end) {
                end = VoxelComponents.findRunEnd(ids, start, row + width);
                if (ids[start] != 0 || includesBackground) {
                    runs.addRun(start - row, end - row, ids[start]);
                }
            }
            runs.endRow(y);
        }
        return runs;
    }

    public void addRun(int start, int end, int id) {
        fields.add(start);
        fields.add(end);
        fields.add(id);
    }

    public void endRow(int y) {
        firstRunOfRow[y + 1] = getRunCount();
    }

    public int getRunCount() {
        return fields.size() / FIELD_COUNT;
    }

    /** Returns the number of runs before row {@code y}. */
    public int getFirstInRow(int y) {
        return firstRunOfRow[y];
    }

    public int getStart(int run) {
        return fields.elements()[FIELD_COUNT * run];
    }

    /** Returns the x after the run's last voxel. */
    public int getEnd(int run) {
        return fields.elements()[FIELD_COUNT * run + 1];
    }

    public int getId(int run) {
        return fields.elements()[FIELD_COUNT * run + 2];
    }

    /** Returns the first run of row {@code y} that ends after {@code x}, or else the first run after that row. */
    public int findRun(int x, int y) {
        int low = getFirstInRow(y);
        int high = getFirstInRow(y + 1);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (getEnd(middle) > x) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Visits the overlaps between the runs of row {@code y} and those of row {@code otherY} in {@code other}. */
    public void intersectRows(int y, PlaneRuns other, int otherY, OverlapConsumer consumer) {
        int limit = getFirstInRow(y + 1);
        int otherLimit = other.getFirstInRow(otherY + 1);
        for (int a = getFirstInRow(y), b = other.getFirstInRow(otherY); a < limit && b < otherLimit; ) {
            int start = Math.max(getStart(a), other.getStart(b));
            int end = Math.min(getEnd(a), other.getEnd(b));
            if (start < end && getId(a) == other.getId(b)) {
                consumer.accept(start, end, y, a, b);
            }
            a += getEnd(a) == end ? 1 : 0;
            b += other.getEnd(b) == end ? 1 : 0;
        }
    }
}
