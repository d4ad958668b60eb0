package org.meshj.optimize;

import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.meshj.geometry.Boxes;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;

/** A list of the base triangles of cones, with their boxes. Rounding is monotonic, so it loses no overlap. */
final class BoundaryTriangles {
    /** The cone and three vertices. */
    private static final int INDEX_STRIDE = 4;

    private static final int BOX_STRIDE = 6;

    private int[] indices = new int[0];
    private float[] boxes = new float[0];
    private int size;

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    int getCone(int triangle) {
        return indices[INDEX_STRIDE * triangle];
    }

    int getVertex(int triangle, int corner) {
        return indices[INDEX_STRIDE * triangle + 1 + corner];
    }

    double[] getBox(int triangle) {
        int offset = BOX_STRIDE * triangle;
        return new double[] {
            boxes[offset], boxes[offset + 1], boxes[offset + 2], boxes[offset + 3], boxes[offset + 4], boxes[offset + 5]
        };
    }

    /** Adds the base of a cone, with the vertex positions in {@code points}. */
    void add(TetComplex cells, int cone, double[] points) {
        ensureCapacity();
        int base = TetComplexes.getConeBase(cells, cone);
        indices[INDEX_STRIDE * size] = cone;
        for (int corner = 0; corner < 3; corner++) {
            indices[INDEX_STRIDE * size + 1 + corner] = cells.getFaceVertex(base, corner);
        }
        for (int axis = 0; axis < 3; axis++) {
            float a = (float) points[3 * getVertex(size, 0) + axis];
            float b = (float) points[3 * getVertex(size, 1) + axis];
            float c = (float) points[3 * getVertex(size, 2) + axis];
            boxes[BOX_STRIDE * size + axis] = Math.min(a, Math.min(b, c));
            boxes[BOX_STRIDE * size + 3 + axis] = Math.max(a, Math.max(b, c));
        }
        size++;
    }

    void add(BoundaryTriangles others, int other) {
        ensureCapacity();
        copy(others, other, size++);
    }

    /** Replaces the triangle of a cone by the last triangle. */
    void remove(int cone) {
        int triangle = 0;
        while (getCone(triangle) != cone) {
            triangle++;
        }
        copy(this, --size, triangle);
    }

    /** Replaces this list by a single entry whose box is the union of the boxes of another list. */
    void setToUnion(BoundaryTriangles others) {
        clear();
        add(others, 0);
        for (int offset = BOX_STRIDE; offset < BOX_STRIDE * others.size; offset += BOX_STRIDE) {
            for (int axis = 0; axis < 3; axis++) {
                boxes[axis] = Math.min(boxes[axis], others.boxes[offset + axis]);
                boxes[3 + axis] = Math.max(boxes[3 + axis], others.boxes[offset + 3 + axis]);
            }
        }
    }

    /** Returns whether the boxes of two triangles overlap. */
    boolean overlapsBox(int triangle, BoundaryTriangles others, int other) {
        return Boxes.intersects(boxes, triangle, others.boxes, other);
    }

    private void copy(BoundaryTriangles from, int triangle, int target) {
        System.arraycopy(from.indices, INDEX_STRIDE * triangle, indices, INDEX_STRIDE * target, INDEX_STRIDE);
        System.arraycopy(from.boxes, BOX_STRIDE * triangle, boxes, BOX_STRIDE * target, BOX_STRIDE);
    }

    private void ensureCapacity() {
        if (indices.length < INDEX_STRIDE * (size + 1)) {
            indices = IntArrays.ensureCapacity(indices, INDEX_STRIDE * (size + size / 2 + INDEX_STRIDE));
            boxes = FloatArrays.ensureCapacity(boxes, indices.length / INDEX_STRIDE * BOX_STRIDE);
        }
    }
}
