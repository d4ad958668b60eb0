package org.meshj.optimize.volume;

import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.meshj.geometry.LeastSquares;
import org.meshj.geometry.Points;
import org.meshj.task.Task;

/**
 * Volume correction by relaxation, one vertex at a time. Unlike {@link VolumeSolver} it needs no whole component: each
 * triangle stores a volume residual, which the mesh updates when a vertex moves.
 *
 * <p>A residual divided by its area is a <em>thickness</em>. All lengths are in units of the minimum voxel spacing.
 */
public final class LocalVolumeSolver {
    /** Each triangle has two more corners, so a vertex that cancelled the whole residual would protrude. */
    private static final double RELAXATION_FACTOR = 0.6;

    /** Below this thickness the whole residual is cancelled at once, since the protrusion is negligible. */
    private static final double MAX_UNRELAXED_THICKNESS = 0.02;

    /** Above this thickness the volume takes precedence over element quality. */
    private static final double MIN_PRIORITY_THICKNESS = 0.05;

    /** The interfaces around single vertices. */
    public interface Interfaces {
        /** Calls {@link #addTriangle} for each interface triangle at the vertex; for none if the vertex is fixed. */
        void listTriangles(int vertex, LocalVolumeSolver solver);

        boolean isFree(int vertex, int axis);

        /**
         * Moves the vertex that was listed last, as far as constraints allow, and updates the residuals.
         *
         * @param relaxQuality whether the move may lower element quality to its guaranteed minimum
         */
        void moveVertex(int vertex, double[] step, boolean relaxQuality);
    }

    /** One label's linearized equation at a vertex: {@code gradient · step = residual}. */
    private static final class Equation {
        final double[] gradient = new double[3];
        double residual;
        double area;
    }

    private final Interfaces interfaces;
    private final Int2ObjectMap<Equation> equations = new Int2ObjectArrayMap<>();
    private final IntArrayList neighbours = new IntArrayList();
    private final LeastSquares system = new LeastSquares();
    private final double[] normal = new double[3];

    public LocalVolumeSolver(Interfaces interfaces) {
        this.interfaces = interfaces;
    }

    /** Relaxes the candidates whose thickness exceeds {@code minThickness}, and then their neighbours. */
    public void solve(BitSet candidates, double minThickness, int maxSweeps, Task task) {
        BitSet current = candidates;
        for (int sweep = 0; sweep < maxSweeps; sweep++) {
            BitSet next = new BitSet();
            for (int vertex = current.nextSetBit(0); vertex >= 0; vertex = current.nextSetBit(vertex + 1)) {
                task.checkCancelled();
                // Quality is relaxed only after the neighbours have had one sweep to reduce the residual.
                if (correctVertex(vertex, minThickness, sweep > 0)) {
                    for (int i = 0; i < neighbours.size(); i++) {
                        (neighbours.getInt(i) > vertex ? current : next).set(neighbours.getInt(i));
                    }
                }
            }
            current = next;
        }
    }

    /**
     * Adds a triangle whose normal points into {@code label}. Label 0, the background, is unconstrained.
     *
     * @param residual the volume that {@code label} has lost to {@code otherLabel} at this triangle
     */
    public void addTriangle(double[] points, int[] vertices, int label, int otherLabel, double residual) {
        neighbours.addElements(neighbours.size(), vertices);
        Points.computeNormal(points, vertices[0], vertices[1], vertices[2], normal);
        addTerm(label, 1, residual);
        addTerm(otherLabel, -1, residual);
    }

    private void addTerm(int label, int sign, double residual) {
        if (label != 0) {
            Equation equation = equations.computeIfAbsent(label, unused -> new Equation());
            Points.addScaled(equation.gradient, -sign / 6.0, normal);
            equation.area += Points.length(normal) / 2;
            equation.residual += sign * residual;
        }
    }

    /** Returns whether the residuals at the vertex have changed. */
    private boolean correctVertex(int vertex, double minThickness, boolean mayRelaxQuality) {
        equations.clear();
        neighbours.clear();
        interfaces.listTriangles(vertex, this);
        double thickness = 0;
        for (Equation equation : equations.values()) {
            thickness = Math.max(thickness, Math.abs(equation.residual) / equation.area);
        }
        if (thickness <= minThickness) {
            return false;
        }
        system.clear();
        double factor = thickness < MAX_UNRELAXED_THICKNESS ? 1 : RELAXATION_FACTOR;
        for (Equation equation : equations.values()) {
            for (int axis = 0; axis < 3; axis++) {
                equation.gradient[axis] *= interfaces.isFree(vertex, axis) ? 1 : 0;
            }
            system.addEquation(equation.gradient, factor * equation.residual, 1 / equation.area);
        }
        double[] step = new double[3];
        if (!system.solve(step, SurfaceFit.DAMPING)) {
            return false;
        }
        interfaces.moveVertex(vertex, step, mayRelaxQuality && thickness > MIN_PRIORITY_THICKNESS);
        return true;
    }
}
