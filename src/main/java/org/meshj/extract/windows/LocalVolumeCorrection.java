package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.optimize.volume.LocalVolumeSolver;
import org.meshj.task.Task;

/** Runs the {@link LocalVolumeSolver} on a window, under its constraints on shape, angles, distance and extent. */
final class LocalVolumeCorrection implements LocalVolumeSolver.Interfaces {
    /** A rejected step is retried once, scaled by this factor. */
    private static final double RETRY_FACTOR = 0.3;

    /** In units of the minimum spacing: a tetrahedron with the volume of a cubic voxel exceeds it by almost this. */
    private static final double EXTENT_MARGIN = 0.25;

    /** The margin for a move with relaxed quality, where the volume takes precedence. */
    private static final double MAX_EXTENT_MARGIN = 1;

    private final WindowMesh window;
    private final TetComplex cells;
    private final WindowLayout layout;
    private final InterfaceChange change;
    private final CellShapeConstraint shapes;
    private final ExtentConstraint extent;
    private final DihedralAngleConstraint goalAngle;
    private final DihedralAngleConstraint guaranteedAngle;
    private final IntArrayList star = new IntArrayList();
    private final IntArrayList faces = new IntArrayList();
    private final int[] triangle = new int[3];

    LocalVolumeCorrection(
            WindowMesh window,
            WindowLayout layout,
            InterfaceChange change,
            CellShapeConstraint shapes,
            ExtentConstraint extent) {
        this.extent = extent;
        this.window = window;
        this.layout = layout;
        this.change = change;
        this.shapes = shapes;
        cells = window.cells;
        goalAngle = new DihedralAngleConstraint(cells, DihedralAngleConstraint.GOAL_ANGLE);
        guaranteedAngle = new DihedralAngleConstraint(cells, DihedralAngleConstraint.GUARANTEED_ANGLE);
    }

    /** Corrects the residuals whose thickness exceeds {@code minThickness}, in units of the minimum spacing. */
    void run(double minThickness, int maxSweeps, Task task) {
        new LocalVolumeSolver(this).solve(findCandidates(minThickness, task), minThickness, maxSweeps, task);
    }

    /** The thickness at a vertex is a mean over its faces, so it can exceed a limit only if that of a face does. */
    private BitSet findCandidates(double minThickness, Task task) {
        BitSet candidates = new BitSet();
        double[] normal = new double[3];
        for (int cell = 0; cell < cells.getCellLimit(); cell++) {
            task.pollCancellation(cell);
            if (!cells.hasCell(cell)
                    || cells.getLabel(cell) <= 0
                    || !window.hasAnyVertex(cell, window.activeVertices)) {
                continue;
            }
            for (int face = getCornerCount(cell); face < getCornerCount(cell + 1); face++) {
                if (cells.getOppositeFace(face) != TetComplex.NONE && isInterface(face)) {
                    double residual = loadTriangle(face);
                    Points.computeNormal(cells.getPoints(), triangle[0], triangle[1], triangle[2], normal);
                    for (int i = 0; i < 3 && Math.abs(residual) > minThickness * Points.length(normal) / 2; i++) {
                        candidates.set(triangle[i]);
                    }
                }
            }
        }
        return candidates;
    }

    @Override
    public void listTriangles(int vertex, LocalVolumeSolver solver) {
        if (window.lockedVertices.get(vertex)) {
            return;
        }
        cells.collectStar(vertex, star);
        InterfaceChange.findFaces(cells, star, faces);
        for (int i = 0; i < faces.size(); i++) {
            int face = faces.getInt(i);
            if (isInterface(face)) {
                double residual = loadTriangle(face);
                solver.addTriangle(
                        cells.getPoints(), triangle, cells.getLabel(getCell(face)), getOppositeLabel(face), residual);
            }
        }
    }

    @Override
    public boolean isFree(int vertex, int axis) {
        return WindowLayout.isFree(layout.getBoxSides(cells.getPoints(), vertex), axis);
    }

    @Override
    public void moveVertex(int vertex, double[] step, boolean relaxQuality) {
        if (!tryStep(vertex, step, false) && !(relaxQuality && tryStep(vertex, step, true))) {
            // The neighbours may be able to move, unless the component is too thin for well-shaped tetrahedra.
            change.distributeResiduals(star);
        }
    }

    /** Counts an interface from the side of its greater label. A border cap has no residual. */
    private boolean isInterface(int face) {
        int oppositeLabel = getOppositeLabel(face);
        return oppositeLabel < cells.getLabel(getCell(face)) && oppositeLabel != TetComplex.OUTSIDE;
    }

    private int getOppositeLabel(int face) {
        return cells.getLabel(getCell(cells.getOppositeFace(face)));
    }

    /** Writes the face's vertices to {@link #triangle}, and returns its volume residual. */
    private double loadTriangle(int face) {
        for (int corner = 0; corner < 3; corner++) {
            triangle[corner] = cells.getFaceVertex(face, corner);
        }
        return window.interfaces.getVolumeResidual(window.interfaces.getFace(triangle[0], triangle[1], triangle[2]));
    }

    private boolean tryStep(int vertex, double[] step, boolean relaxQuality) {
        return extent.evaluateWithMargin(
                relaxQuality ? MAX_EXTENT_MARGIN : EXTENT_MARGIN,
                () -> tryMove(vertex, step, 1, relaxQuality) || tryMove(vertex, step, RETRY_FACTOR, relaxQuality));
    }

    private boolean tryMove(int vertex, double[] step, double factor, boolean relaxQuality) {
        DihedralAngleConstraint angles = relaxQuality ? guaranteedAngle : goalAngle;
        double[] position = Arrays.copyOfRange(cells.getPoints(), 3 * vertex, 3 * vertex + 3);
        Points.addScaled(position, factor, step);
        if (!shapes.allowsMove(star, position, relaxQuality)
                || !angles.allowsMove(star, vertex, position, () -> angles.computeWorstSine(star))
                || !change.allowsMove(star, position)) {
            return false;
        }
        System.arraycopy(position, 0, cells.getPoints(), 3 * vertex, 3);
        return true;
    }
}
