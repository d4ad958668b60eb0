package org.meshj.verify.search;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.geometry.Boxes;
import org.meshj.image.Grid;

/** A growing list of labelled triangles, or of faces of voxels. */
public final class FacetList {
    final boolean areRectangles;
    private final DoubleArrayList points;

    /** For faces: along each axis, where each voxel begins, and where the last ends. */
    private final double[][] bounds;

    /** A triangle's points. For a face, along each axis: twice its voxel's index, and 1 more if it has that width. */
    private final IntArrayList corners = new IntArrayList();

    private final IntArrayList labels = new IntArrayList();
    private final IntArrayList tags = new IntArrayList();

    private final boolean[] hasInjectiveStar;

    private FacetList(DoubleArrayList points, double[][] bounds, boolean... hasInjectiveStar) {
        this.hasInjectiveStar = hasInjectiveStar;
        this.points = points;
        this.bounds = bounds;
        areRectangles = bounds.length > 0;
    }

    public static FacetList createForTriangles() {
        return new FacetList(new DoubleArrayList(), new double[0][]);
    }

    /** Shares both arrays. Two triangles that share a flagged point are known not to intersect. */
    public static FacetList createOnPoints(double[] points, boolean[] hasInjectiveStar) {
        return new FacetList(DoubleArrayList.wrap(points), new double[0][], hasInjectiveStar);
    }

    public static FacetList createForVoxelFaces(Grid grid) {
        double[][] bounds = new double[3][];
        Arrays.setAll(bounds, axis -> IntStream.rangeClosed(0, grid.getSize(axis))
                .mapToDouble(voxel -> grid.getPosition(axis, voxel - 0.5))
                .toArray());
        return new FacetList(new DoubleArrayList(), bounds);
    }

    /** A voxel's low face across an axis. */
    public void addFace(int axis, int x, int y, int z, int label) {
        addTriangle(2 * x + (axis == 0 ? 0 : 1), 2 * y + (axis == 1 ? 0 : 1), 2 * z + (axis == 2 ? 0 : 1), label);
    }

    /** Of a face: its low (0) or high (1) end along an axis. */
    double getFaceBound(int face, int axis, int end) {
        return bounds[axis][(getCorners()[3 * face + axis] + end) >> 1];
    }

    void computeBox(int facet, double[] box) {
        if (!areRectangles) {
            Boxes.computeTriangleBox(getPoints(), getCorners(), facet, box);
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = getFaceBound(facet, axis, 0);
            box[3 + axis] = getFaceBound(facet, axis, 1);
        }
    }

    /** Returns the index of the new point. */
    public int addPoint(double x, double y, double z) {
        points.add(x);
        points.add(y);
        points.add(z);
        return points.size() / 3 - 1;
    }

    public void addTriangle(int a, int b, int c, int label) {
        corners.add(a);
        corners.add(b);
        corners.add(c);
        labels.add(label);
    }

    /** Tells more of the last facet, which is one of the mesh. An inner one lies between two labels' cells. */
    public void tagLastFacet(int solid, boolean isInner) {
        tags.add(isInner ? ~solid : solid);
    }

    public int size() {
        return labels.size();
    }

    public int getPointCount() {
        return points.size() / 3;
    }

    /** May be longer than its points. */
    public double[] getPoints() {
        return points.elements();
    }

    /** Three for each facet; the array may be longer. */
    public int[] getCorners() {
        return corners.elements();
    }

    public double getCoordinate(int facet, int corner, int axis) {
        return getPoints()[3 * getCorners()[3 * facet + corner] + axis];
    }

    public double getMinCoordinate(int facet, int axis) {
        return Math.min(
                getCoordinate(facet, 0, axis), Math.min(getCoordinate(facet, 1, axis), getCoordinate(facet, 2, axis)));
    }

    public double[] getCentre(int facet) {
        double[] centre = new double[3];
        for (int i = 0; i < 9; i++) {
            centre[i % 3] += getCoordinate(facet, i / 3, i % 3) / 3;
        }
        return centre;
    }

    public int getLabel(int facet) {
        return labels.elements()[facet];
    }

    /** The number of the mesh's connected solid that it bounds; negative for a facet of the image. */
    public int getComponent(int facet) {
        if (tags.isEmpty()) {
            return -1;
        }
        return isInner(facet) ? ~tags.getInt(facet) : tags.getInt(facet);
    }

    /** Gives back the room that was kept for more. */
    void trimToSize() {
        points.trim();
        corners.trim();
        labels.trim();
        tags.trim();
    }

    /** Returns the flags that were given to {@link #createOnPoints}, or an empty array. */
    public boolean[] getInjectiveStarFlags() {
        return hasInjectiveStar;
    }

    public boolean isInner(int facet) {
        return tags.getInt(facet) < 0;
    }
}
