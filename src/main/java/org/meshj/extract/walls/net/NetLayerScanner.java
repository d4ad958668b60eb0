package org.meshj.extract.walls.net;

import static org.meshj.extract.walls.net.SurfaceNet.DIRECTIONS;
import static org.meshj.extract.walls.net.SurfaceNet.HIGH;
import static org.meshj.extract.walls.net.SurfaceNet.LOW;
import static org.meshj.extract.walls.net.SurfaceNet.STARTS_QUAD_SHIFT;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.RunReader;

/**
 * Finds the nodes between two slices. Each slice, with a rim of outside labels, is one sequence of runs. The scan walks
 * along both, here and a row further on, and jumps over what lies between walls. An instance serves one thread.
 */
final class NetLayerScanner {
    private final Grid grid;
    private final RunReader reader;

    /** The length of a row with its rim. */
    private final int stride;

    private final int[] around = new int[Cube.CORNERS];

    /** For each pair of corners along x, the run that holds the first. */
    private final int[] atRun = new int[Cube.CORNERS / 2];

    /** Two numbers for each run: its label, and the place of its last voxel. */
    private int[] low = IntArrays.EMPTY_ARRAY;

    private int[] high = IntArrays.EMPTY_ARRAY;

    private int[] flags = new int[1];
    private int[] places = new int[1];
    private int[] quads = new int[3];
    private int[] labels = new int[2 * 3];
    private int[] pinches = new int[1];
    private int[] labelsAtPinches = new int[Cube.CORNERS];
    private int nodeCount;
    private int quadCount;
    private int pinchCount;
    private int meshedSides;

    NetLayerScanner(LabelVolume volume) {
        grid = volume.getGrid();
        stride = SurfaceNet.getStride(grid);
        reader = RunReader.of(volume);
    }

    /** Makes a slice the high one. Those at -1 and at nz are outside. */
    void advanceTo(int z) {
        boolean isOutside = z < 0 || z == grid.nz();
        int length = isOutside ? 0 : reader.read(z);
        int[] runs = IntArrays.grow(low, length + 4 * (grid.ny() + 2));
        low = high;
        high = runs;
        int last = stride * (grid.ny() + 2);
        if (isOutside) {
            addOutside(2, z < 0 ? LOW : HIGH, last, 0);
        } else {
            addOutside(1, HIGH, last, addRows(reader.getRuns(), length, addOutside(1, LOW, stride - 1, 0)));
        }
    }

    private int addRows(int[] runs, int length, int start) {
        int at = start;
        for (int run = 0, row = stride; run < length; row += stride) {
            at = addOutside(0, LOW, row, at);
            do {
                high[at++] = runs[run++];
                high[at++] = row + runs[run];
            } while (runs[run++] < stride - 2);
            at = addOutside(0, HIGH, row + stride - 1, at);
        }
        return at;
    }

    private int addOutside(int axis, int way, int last, int at) {
        high[at] = SurfaceNet.getOutsideLabel(SurfaceNet.getDirection(axis, way));
        high[at + 1] = last;
        return at + 2;
    }

    /** The layer below the high slice. */
    NetLayer scanLayer() {
        nodeCount = 0;
        quadCount = 0;
        pinchCount = 0;
        meshedSides = 0;
        atRun[0] = 0;
        atRun[1] = low[1] < stride ? 2 : 0;
        atRun[2] = 0;
        atRun[3] = high[1] < stride ? 2 : 0;
        int end = stride * (grid.ny() + 1) - 1;
        for (int place = scanLayer(0, end); place < end; place = scanLayer(place, end)) {
            makeRoom();
        }
        return new NetLayer(
                Arrays.copyOf(flags, nodeCount),
                Arrays.copyOf(places, nodeCount),
                Arrays.copyOf(quads, quadCount),
                Arrays.copyOf(labels, 2 * quadCount),
                Arrays.copyOf(pinches, pinchCount),
                Arrays.copyOf(labelsAtPinches, Cube.CORNERS * pinchCount),
                meshedSides);
    }

    private void makeRoom() {
        flags = IntArrays.grow(flags, nodeCount + 1);
        places = IntArrays.grow(places, flags.length);
        quads = IntArrays.grow(quads, 3 * flags.length);
        labels = IntArrays.grow(labels, 2 * 3 * flags.length);
        pinches = IntArrays.grow(pinches, pinchCount + 1);
        labelsAtPinches = IntArrays.grow(labelsAtPinches, Cube.CORNERS * pinches.length);
    }

    /** Goes on while there is room, and returns the place that it has come to. */
    private int scanLayer(int start, int end) {
        int place = start;
        while (place < end && nodeCount < flags.length && pinchCount < pinches.length) {
            int change = Math.min(
                    Math.min(step(low, place, 0), step(low, place + stride, 1) - stride),
                    Math.min(step(high, place, 2), step(high, place + stride, 3) - stride));
            int found = NodeFlags.of(around);
            if ((found & DIRECTIONS) != 0) {
                addNode(found, place);
            }
            place = Cube.hasBit(found, SurfaceNet.getDirection(0, HIGH)) ? place + 1 : change;
        }
        return place;
    }

    /** Gives a pair of corners the labels of a voxel and the next, and returns the last voxel of that one's run. */
    private int step(int[] runs, int voxel, int pair) {
        int run = atRun[pair];
        int next = run + 2 * ((runs[run + 1] - voxel - 1) >>> 31);
        atRun[pair] = next;
        around[2 * pair] = runs[run];
        around[2 * pair + 1] = runs[next];
        return runs[next + 1];
    }

    private void addNode(int found, int place) {
        for (int axes = (found >> STARTS_QUAD_SHIFT) & 7; axes != 0; axes &= axes - 1) {
            int before = around[7 - (axes & -axes)];
            labels[2 * quadCount + LOW] = before;
            labels[2 * quadCount + HIGH] = around[7];
            meshedSides += SurfaceNet.isMeshed(before) && SurfaceNet.isMeshed(around[7]) ? 2 : 1;
            quads[quadCount++] = 4 * nodeCount + ((axes & -axes) >> 1);
        }
        if ((found & SurfaceNet.NON_MANIFOLD) != 0) {
            System.arraycopy(around, 0, labelsAtPinches, Cube.CORNERS * pinchCount, Cube.CORNERS);
            pinches[pinchCount++] = nodeCount;
        }
        flags[nodeCount] = found;
        places[nodeCount++] = place;
    }
}
