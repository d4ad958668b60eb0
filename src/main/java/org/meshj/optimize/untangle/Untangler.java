package org.meshj.optimize.untangle;

import java.util.BitSet;
import java.util.List;
import org.meshj.optimize.MoveConstraint;
import org.meshj.task.Task;

/**
 * Alternates between finding the vertices that violate a constraint and moving them, until no violation is left or no
 * vertex moves. Each constraint is evaluated only at the vertices that have moved since its last evaluation.
 */
public final class Untangler {
    /** The value of {@code maxIterations} for a relocation that stops by itself. */
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** One iteration's move of the vertices at violations. */
    public interface Relocation {
        /**
         * Moves vertices toward a valid state.
         *
         * @param invalid is not empty, and may be modified and returned
         * @return the vertices to evaluate again, including all that moved; empty if none could move
         */
        BitSet moveVertices(BitSet invalid);
    }

    private final List<MoveConstraint> constraints;
    private final Relocation relocation;
    private final int maxIterations;
    private final BitSet unresolved = new BitSet();

    /**
     * Creates an untangler for one run.
     *
     * @param constraints in order of cost: one is evaluated only when those before it cause no further move
     * @param maxIterations the maximum number of calls of {@code relocation}
     */
    public Untangler(List<MoveConstraint> constraints, Relocation relocation, int maxIterations) {
        this.constraints = constraints;
        this.relocation = relocation;
        this.maxIterations = maxIterations;
    }

    /** Untangles a mesh of which nothing is known, and returns {@link #getUnresolvedVertices()}. */
    public BitSet untangleAll(int vertexCount, Task task) {
        BitSet all = new BitSet();
        all.set(0, vertexCount);
        untangle(all, 0, task);
        return getUnresolvedVertices();
    }

    /**
     * Untangles a mesh that can have violations only at the {@code changed} vertices.
     *
     * @param satisfiedCount the number of leading constraints that are known to hold at the start
     * @return all vertices that the relocation returned
     */
    public BitSet untangle(BitSet changed, int satisfiedCount, Task task) {
        BitSet[] pending = new BitSet[constraints.size()];
        for (int index = 0; index < pending.length; index++) {
            pending[index] = index < satisfiedCount ? new BitSet() : (BitSet) changed.clone();
        }
        BitSet allMoved = new BitSet();
        for (int index = 0, iteration = 0; index < pending.length; ) {
            task.checkCancelled();
            BitSet invalid = new BitSet();
            if (!pending[index].isEmpty()) {
                constraints.get(index).markViolations(pending[index], invalid);
                pending[index] = new BitSet();
            }
            BitSet moved = !invalid.isEmpty() && iteration++ < maxIterations
                    ? relocation.moveVertices((BitSet) invalid.clone())
                    : new BitSet();
            if (moved.isEmpty()) {
                unresolved.or(invalid);
                index++;
            } else {
                allMoved.or(moved);
                for (BitSet vertices : pending) {
                    vertices.or(moved);
                }
                index = 0;
            }
        }
        return allMoved;
    }

    /** Returns the vertices that were invalid in an iteration in which no vertex moved. */
    public BitSet getUnresolvedVertices() {
        return (BitSet) unresolved.clone();
    }
}
