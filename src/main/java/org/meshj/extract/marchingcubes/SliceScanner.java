package org.meshj.extract.marchingcubes;

import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.ThresholdedPlane;
import org.meshj.task.Task;
import org.meshj.topology.CellTopology;
import org.meshj.topology.TrilinearCell;

/**
 * Reads slabs of the image, two slices at a time, and adds their crossed edges and active cells to a contour. Most runs
 * end before the JVM is warm, so there are few loops to compile, each in a method of its own.
 */
final class SliceScanner {
    private final SlicedContour contour;
    private final Grid grid;
    private final IsoVolume solid;
    private final SliceBits sets;
    private final long[] dense;
    private final long[] marked;
    private final long[] empty;
    private final double[] cell = new double[Cube.CORNERS];
    /** The triangles of the sign patterns that have been met and need no closer look. */
    private final int[][] simpleTriangles = new int[ContourLayer.PATTERNS][];

    /** How many those are, for each kind that a cell starts as; 0 for the others. */
    private final int[] simpleCounts = new int[2 * ContourLayer.PATTERNS];

    /** Room for a list of a slice's voxels or a layer's cells. */
    private final int[] listed;

    private ThresholdedPlane lowValues;
    private ThresholdedPlane highValues;
    private long[] low;
    private long[] high;

    SliceScanner(IsoVolume solid, SliceBits sets, SlicedContour contour) {
        this.solid = solid;
        this.sets = sets;
        this.contour = contour;
        grid = solid.getGrid();
        dense = new long[ThresholdedPlane.getWordCount(grid.getPlaneSize()) + 1];
        lowValues = ThresholdedPlane.create(solid.getValues());
        highValues = ThresholdedPlane.create(solid.getValues());
        low = sets.createSet();
        high = sets.createSet();
        listed = new int[grid.getPlaneSize()];
        marked = sets.createSet();
        empty = sets.createSet();
    }

    void addLayers(int start, int end, Task task) {
        advanceTo(start);
        if (start == 0) {
            addSlice(0);
        }
        for (int z = start; z < end; z++) {
            task.checkCancelled();
            advanceTo(z + 1);
            addSlice(z + 1);
            contour.vertices[z][2] = findDifferences(low, 0, 0, sets.all)
                    .interpolatePositions(lowValues, highValues, 0, solid.getLevel());
            contour.addLayer(z, findCells(z));
        }
    }

    private void advanceTo(int z) {
        ThresholdedPlane values = lowValues;
        lowValues = highValues;
        highValues = values;
        long[] bits = low;
        low = high;
        high = bits;
        highValues.read(z, solid.getThreshold(), dense);
        sets.unpackRows(dense, high);
    }

    private void addSlice(int z) {
        SliceVertices[] found = contour.vertices[z];
        found[0] = findDifferences(high, 0, 1, sets.hasNextX)
                .interpolatePositions(highValues, highValues, 1, solid.getLevel());
        found[1] = findDifferences(high, sets.wordsPerRow, 0, sets.hasNextY)
                .interpolatePositions(highValues, highValues, grid.nx(), solid.getLevel());
        found[SliceVertices.CENTRE] = findDifferences(empty, 0, 0, z == 0 || z == grid.nz() - 1 ? sets.all : sets.rim);
    }

    private ContourLayer findCells(int z) {
        int sidesZ = borderSides(z, grid.nz());
        long[] borderCells = sidesZ == 0 ? sets.rimCells : sets.cells;
        ContourLayer layer = new ContourLayer(markActiveCells(borderCells));
        for (int i = 0, count = readSigns(layer, borderCells); i < count; i++) {
            lookCloser(layer, listed[i], z, sidesZ);
        }
        System.arraycopy(simpleTriangles, 0, layer.triangles, 0, ContourLayer.PATTERNS);
        return layer;
    }

    /**
     * Enters the marked cells in the layer. A kind starts as a bit for each corner inside, and above those one for the
     * border. Returns how many need a closer look, and lists those.
     */
    private int readSigns(ContourLayer layer, long[] borderCells) {
        int[] cells = layer.cells;
        int triangles = 0;
        int unknown = 0;
        for (int word = 0, at = 0; at < cells.length; word++) {
            int next = word + sets.wordsPerRow;
            for (long rest = marked[word]; rest != 0; rest &= rest - 1, at++) {
                int x = Long.numberOfTrailingZeros(rest);
                int kind = (int) ((((low[word] >>> x) | (low[word + 1] << 1 << ~x)) & 3)
                        | ((((low[next] >>> x) | (low[next + 1] << 1 << ~x)) & 3) << 2)
                        | ((((high[word] >>> x) | (high[word + 1] << 1 << ~x)) & 3) << 4)
                        | ((((high[next] >>> x) | (high[next + 1] << 1 << ~x)) & 3) << 6)
                        | (((borderCells[word] >>> x) & 1) << 8));
                cells[at] = sets.firstVoxel[word] + x;
                layer.kinds[at] = kind;
                triangles += simpleCounts[kind];
                listed[unknown] = at;
                unknown += (simpleCounts[kind] - 1) >>> (Integer.SIZE - 1);
            }
        }
        layer.triangleCount = triangles;
        return unknown;
    }

    private void lookCloser(ContourLayer layer, int i, int z, int sidesZ) {
        int signs = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            int voxel = layer.cells[i] + (corner & 1) + ((corner >> 1) & 1) * grid.nx();
            cell[corner] = (corner < 4 ? lowValues : highValues).getValue(voxel) - solid.getLevel();
            signs |= cell[corner] >= 0 ? 1 << corner : 0;
        }
        CellTopology topology = TrilinearCell.classify(cell);
        CubeTriangulation surface = CubeTriangulation.of(topology);
        if (topology.isSimple()) {
            simpleTriangles[signs] = surface.getTriangles(0);
            simpleCounts[signs] = simpleTriangles[signs].length / 3;
        }
        int x = layer.cells[i] % grid.nx();
        int y = layer.cells[i] / grid.nx();
        layer.setTriangles(
                i, surface.getTriangles(borderSides(x, grid.nx()) | (borderSides(y, grid.ny()) << 2) | (sidesZ << 4)));
        for (int[] from : surface.innerVertices) {
            double[] point = InteriorVertex.computePosition(cell, from);
            layer.innerCells.add(i);
            layer.innerPoints.add(x + point[0]);
            layer.innerPoints.add(y + point[1]);
            layer.innerPoints.add(z + point[2]);
        }
    }

    /** The bits of a cell's low and high face, if they lie on the border. */
    private static int borderSides(int cell, int voxels) {
        return (cell == 0 ? 1 : 0) | (cell == voxels - 2 ? 2 : 0);
    }

    /** The voxels of the high slice that differ from those of a set, some words and 0 or 1 bits further on. */
    private SliceVertices findDifferences(long[] other, int words, int bits, long[] among) {
        int count = 0;
        for (int word = 0; word < sets.words; word++) {
            long shifted = (other[word + words] >>> bits) | (other[word + words + 1] << 1 << ~bits);
            for (long rest = (high[word] ^ shifted) & among[word]; rest != 0; rest &= rest - 1) {
                listed[count++] = sets.firstVoxel[word] + Long.numberOfTrailingZeros(rest);
            }
        }
        return new SliceVertices(Arrays.copyOf(listed, count));
    }

    /** The cells that hold surface, and those at the border that hold a cap. Returns their number. */
    private int markActiveCells(long[] borderCells) {
        int count = 0;
        long anyAfter = 0;
        long allAfter = 0;
        for (int word = sets.words - 1; word >= 0; word--) {
            int next = word + sets.wordsPerRow;
            long any = low[word] | low[next] | high[word] | high[next];
            long all = low[word] & low[next] & high[word] & high[next];
            long mixed = ~(all & ((all >>> 1) | (allAfter << 63)));
            marked[word] = (any | (any >>> 1) | (anyAfter << 63)) & (mixed | borderCells[word]) & sets.cells[word];
            count += Long.bitCount(marked[word]);
            anyAfter = any;
            allAfter = all;
        }
        return count;
    }
}
