/**
 * Removes inverted elements, self-intersections and other constraint violations by moving vertices.
 *
 * <p>{@code Untangler} is the iteration. A mesher supplies the {@code MoveConstraint}s that detect violations, and a
 * relocation that moves the vertices at them. {@code Backtracking} is the relocation for a mesh with a known valid
 * state, and always succeeds. No connectivity changes.
 */
package org.meshj.optimize.untangle;
