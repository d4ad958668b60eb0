package org.meshj.extract.delaunay;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getFace;

import org.meshj.mesh.tetrahedron.TetComplex;

/** Finds the cells at points of the box that follow each other closely, without changing the triangulation. */
final class CellWalker {
    /**
     * A point whose cone to a face is smaller than this is on both sides of it, so that rounding cannot send a walk
     * back.
     */
    private static final double ON_FACE = 1e-9;

    /** Walks in floating point could circle among flat cells. Any of those will do. */
    private static final int MOST_STEPS = 100_000;

    private final TetComplex cells;
    private final double[] offsets = new double[12];
    private final double[] heights = new double[4];
    private final double[] slopes = new double[4];
    private int cell;

    CellWalker(TetComplex cells, int start) {
        this.cells = cells;
        cell = start;
    }

    void startAt(int near) {
        cell = near;
    }

    int walkTo(double x, double y, double z) {
        for (int step = 0; step < MOST_STEPS; step++) {
            measure(x, y, z);
            int exit = TetComplex.NONE;
            double deepest = -ON_FACE;
            for (int i = 0; i < 4; i++) {
                if (heights[i] < deepest
                        && cells.getLabel(getCell(cells.getOppositeFace(getFace(cell, i)))) != TetComplex.OUTSIDE) {
                    deepest = heights[i];
                    exit = getFace(cell, i);
                }
            }
            if (exit == TetComplex.NONE) {
                break;
            }
            cell = getCell(cells.getOppositeFace(exit));
        }
        return cell;
    }

    /** For each face, the volume of its cone to the point, and how that changes along x. */
    private void measure(double x, double y, double z) {
        double[] points = cells.getPoints();
        for (int i = 0; i < 4; i++) {
            int at = 3 * cells.getVertex(getCorner(cell, i));
            offsets[3 * i] = points[at] - x;
            offsets[3 * i + 1] = points[at + 1] - y;
            offsets[3 * i + 2] = points[at + 2] - z;
        }
        double ab = minor(0, 3);
        double ac = minor(0, 6);
        double ad = minor(0, 9);
        double bc = minor(3, 6);
        double bd = minor(3, 9);
        double cd = minor(6, 9);
        heights[0] = offsets[3] * cd - offsets[6] * bd + offsets[9] * bc;
        heights[1] = offsets[6] * ad - offsets[0] * cd - offsets[9] * ac;
        heights[2] = offsets[0] * bd - offsets[3] * ad + offsets[9] * ab;
        heights[3] = offsets[3] * ac - offsets[0] * bc - offsets[6] * ab;
        slopes[0] = bd - cd - bc;
        slopes[1] = cd - ad + ac;
        slopes[2] = ad - bd - ab;
        slopes[3] = bc - ac + ab;
    }

    private double minor(int a, int b) {
        return offsets[a + 1] * offsets[b + 2] - offsets[a + 2] * offsets[b + 1];
    }

    /** How far the last point can move on along x and stay in its cell. */
    double getExitDistanceAlongX() {
        double run = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 4; i++) {
            if (slopes[i] < 0 && heights[i] < -slopes[i] * run) {
                run = -heights[i] / slopes[i];
            }
        }
        return Math.max(0, run);
    }
}
