package org.meshj.verify.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/** The cells of a slab that have facets of an isosurface. The facets and the points of each cell are consecutive. */
public final class CellFacets {
    /** The three indices of the low corner, the end of the facets and the end of the points. */
    private static final int STRIDE = 5;

    private final IntArrayList records = new IntArrayList();
    private final BitSet centroids = new BitSet();

    /** Assigns to a cell the facets and the points since the previous cell. */
    void addCell(int[] lowCorner, int endFacet, int endPoint) {
        records.addElements(records.size(), lowCorner);
        records.add(endFacet);
        records.add(endPoint);
    }

    void markCentroid(int point) {
        centroids.set(point);
    }

    public int getCellCount() {
        return records.size() / STRIDE;
    }

    /** Returns the voxel index of the cell's low corner along an axis. */
    public int getLowCorner(int cell, int axis) {
        return records.getInt(STRIDE * cell + axis);
    }

    /** Accepts the cell count too, for the end of the last cell. */
    public int getFirstFacet(int cell) {
        return cell == 0 ? 0 : records.getInt(STRIDE * cell - 2);
    }

    /** Accepts the cell count too, for the end of the last cell. */
    public int getFirstPoint(int cell) {
        return cell == 0 ? 0 : records.getInt(STRIDE * cell - 1);
    }

    /** Returns whether a point is the mean of other points of its cell. */
    public boolean isCentroid(int point) {
        return centroids.get(point);
    }
}
