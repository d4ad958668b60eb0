package org.meshj.extract.hex;

import java.util.stream.IntStream;
import org.meshj.geometry.Cube;

/** The bricks of one set at a node, as a bit each. A sector is a part of them that is connected through faces. */
final class NodeSectors {
    private static final int[] LOW_CORNERS = IntStream.range(0, 3)
            .map(axis -> Cube.getFaceCornerMask(Cube.getFace(axis, 0)))
            .toArray();
    private static final boolean[] CAN_SHRINK = new boolean[1 << Cube.CORNERS];

    static {
        for (int set = 0; set < CAN_SHRINK.length; set++) {
            CAN_SHRINK[set] = true;
            for (int i = 0; i < 3 * Cube.CORNERS; i++) {
                int sector = getSector(set, i / 3);
                CAN_SHRINK[set] &= facing(sector, i % 3, true) == 0 || facing(sector, i % 3, false) == 0;
            }
        }
    }

    private NodeSectors() {}

    static int getSector(int set, int corner) {
        int sector = set & (1 << corner);
        for (int before = 0; sector != before; ) {
            before = sector;
            for (int axis = 0; axis < 3; axis++) {
                sector |= set
                        & (((before & LOW_CORNERS[axis]) << (1 << axis))
                                | ((before >> (1 << axis)) & LOW_CORNERS[axis]));
            }
        }
        return sector;
    }

    /** Whether each sector has a direction that leads inward from all its faces. */
    static boolean canShrink(int set) {
        return CAN_SHRINK[set];
    }

    /** That direction along an axis: -1, 0 or 1. */
    static int getInwardDirection(int sector, int axis) {
        return facing(sector, axis, true) != 0 ? -1 : facing(sector, axis, false) != 0 ? 1 : 0;
    }

    /** Nonzero if the sector has a face toward the high, or the low, end of an axis. */
    private static int facing(int sector, int axis, boolean high) {
        int lows = sector & LOW_CORNERS[axis];
        int highs = (sector >> (1 << axis)) & LOW_CORNERS[axis];
        return high ? lows & ~highs : highs & ~lows;
    }
}
