package org.meshj.optimize.volume;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.meshj.task.Task;

/**
 * Moves vertices along the gradients of their components' volumes until each component has its target volume.
 *
 * <p>Each iteration is a step of Newton's method. The linear system has one equation for each component, and Kaczmarz's
 * method finds its solution of minimum norm, so components that share vertices converge together.
 *
 * <p>A component is a list of facet sides: {@code 2 * facet} if it lies behind the facet, and {@code 2 * facet + 1} if
 * the facet's normal points into it.
 */
public final class VolumeSolver {
    /** The progress message of all volume correction. */
    public static final String STAGE = "Restoring volumes";

    /** Each sweep at least halves the residual that adjacent components cause for one another. */
    private static final int MAX_SWEEPS = 12;

    /** The facets at the current vertex positions. An instance is used by one thread at a time. */
    public interface Facets {
        int getCornerCount();

        void getVertices(int facet, int[] vertices);

        /** Returns the facet's term in the volume of the component behind it; {@code apex} is a vertex of that one. */
        double computeVolumeTerm(int facet, int apex);

        /** Writes the facet's term in the gradient of that volume, which is the same at each of its corners. */
        void computeGradientTerm(int facet, double[] gradient);
    }

    /** The degrees of freedom of the vertices. */
    public interface Motion {
        /** Returns the weight of a coordinate in a step with the sign of {@code direction}; 0 if it cannot move. */
        double getMobility(int vertex, int axis, double direction);

        /** Moves the vertices by their steps, three values for each vertex index, or less if constraints require. */
        void moveVertices(BitSet vertices, float[] steps);
    }

    /** The gradient of one component's volume, as a sparse vector with three values for each vertex. */
    private static final class Gradient {
        final IntArrayList vertices = new IntArrayList();
        final FloatArrayList values = new FloatArrayList();
    }

    private final Supplier<Facets> facetSupplier;
    private final Motion motion;
    private final float[] steps;
    private final BitSet stepped = new BitSet();

    /** For each vertex, 1 + its index in the gradient that is being assembled, or 0. */
    private final int[] entryPlusOne;

    private float[] direction = new float[0];

    public VolumeSolver(int vertexCount, Supplier<Facets> facetSupplier, Motion motion) {
        this.facetSupplier = facetSupplier;
        this.motion = motion;
        steps = new float[3 * vertexCount];
        entryPlusOne = new int[vertexCount];
    }

    /** Returns the sum of the volume terms of a component's sides. */
    public static double computeVolume(int[] sides, Facets facets) {
        int[] vertices = new int[facets.getCornerCount()];
        facets.getVertices(sides[0] / 2, vertices);
        double volume = 0;
        for (int side : sides) {
            // Cones from a vertex of the component itself lose no digits far from the origin.
            volume += getSign(side) * facets.computeVolumeTerm(side / 2, vertices[0]);
        }
        return volume;
    }

    /**
     * Iterates until every volume is within its tolerance, no vertex can move, or {@code maxIterations} is reached.
     *
     * @param targets the volume of each component; NaN leaves a component unconstrained
     * @param tolerances the absolute tolerance of each volume
     */
    public void solve(int[][] components, double[] targets, double[] tolerances, int maxIterations, Task task) {
        Gradient[] gradients = new Gradient[components.length];
        double[] residuals = new double[components.length];
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            task.reportProgress(STAGE, (double) iteration / maxIterations);
            task.withoutProgress().forEachWith(STAGE, components.length, () -> {
                Facets facets = facetSupplier.get();
                return i ->
                        residuals[i] = Double.isNaN(targets[i]) ? 0 : targets[i] - computeVolume(components[i], facets);
            });
            Facets facets = facetSupplier.get();
            for (int i = 0; i < components.length; i++) {
                if (Math.abs(residuals[i]) > tolerances[i]) {
                    gradients[i] = assembleGradient(components[i], facets, task);
                }
            }
            computeSteps(gradients, residuals, tolerances, task);
            if (stepped.isEmpty()) {
                return;
            }
            motion.moveVertices(stepped, steps);
            stepped.stream().forEach(vertex -> Arrays.fill(steps, 3 * vertex, 3 * vertex + 3, 0));
            stepped.clear();
        }
    }

    private Gradient assembleGradient(int[] sides, Facets facets, Task task) {
        Gradient gradient = new Gradient();
        int[] vertices = new int[facets.getCornerCount()];
        double[] term = new double[3];
        float[] zero = new float[3];
        for (int i = 0; i < sides.length; i++) {
            task.pollCancellation(i);
            facets.getVertices(sides[i] / 2, vertices);
            facets.computeGradientTerm(sides[i] / 2, term);
            for (int vertex : vertices) {
                if (entryPlusOne[vertex] == 0) {
                    gradient.vertices.add(vertex);
                    gradient.values.addElements(gradient.values.size(), zero);
                    entryPlusOne[vertex] = gradient.vertices.size();
                }
                for (int axis = 0; axis < 3; axis++) {
                    gradient.values.elements()[3 * entryPlusOne[vertex] - 3 + axis] +=
                            (float) (getSign(sides[i]) * term[axis]);
                }
            }
        }
        gradient.vertices.forEach((int vertex) -> entryPlusOne[vertex] = 0);
        return gradient;
    }

    /** A component that has always been within its tolerance has no gradient; it joins in a later iteration. */
    private void computeSteps(Gradient[] gradients, double[] residuals, double[] tolerances, Task task) {
        boolean hasChanged = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && hasChanged; sweep++) {
            hasChanged = false;
            for (int i = 0; i < gradients.length; i++) {
                if (gradients[i] != null) {
                    task.checkCancelled();
                    double residual = residuals[i] - predictVolumeChange(gradients[i]);
                    hasChanged |= Math.abs(residual) > tolerances[i] && addProjection(gradients[i], residual);
                }
            }
        }
    }

    private double predictVolumeChange(Gradient gradient) {
        float[] values = gradient.values.elements();
        double change = 0;
        for (int entry = 0; entry < gradient.vertices.size(); entry++) {
            for (int axis = 0, offset = 3 * gradient.vertices.getInt(entry); axis < 3; axis++) {
                change += values[3 * entry + axis] * (double) steps[offset + axis];
            }
        }
        return change;
    }

    /** Adds the step that cancels one component's residual. Returns false if none of its vertices can move. */
    private boolean addProjection(Gradient gradient, double residual) {
        float[] values = gradient.values.elements();
        direction = FloatArrays.grow(direction, gradient.values.size(), 0);
        double derivative = 0;
        for (int entry = 0; entry < gradient.vertices.size(); entry++) {
            int vertex = gradient.vertices.getInt(entry);
            for (int axis = 0, i = 3 * entry; axis < 3; axis++, i++) {
                direction[i] = (float) (values[i] * motion.getMobility(vertex, axis, residual * values[i]));
                derivative += (double) direction[i] * values[i];
            }
        }
        double length = residual / derivative;
        for (int entry = 0; entry < gradient.vertices.size() && derivative > 0; entry++) {
            int vertex = gradient.vertices.getInt(entry);
            stepped.set(vertex);
            for (int axis = 0; axis < 3; axis++) {
                steps[3 * vertex + axis] += (float) (length * direction[3 * entry + axis]);
            }
        }
        return derivative > 0;
    }

    private static int getSign(int side) {
        return 1 - 2 * (side & 1);
    }
}
