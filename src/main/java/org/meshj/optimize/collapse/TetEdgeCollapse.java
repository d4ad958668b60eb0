package org.meshj.optimize.collapse;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * Merges a source vertex of a closed {@link TetComplex} into a neighbour, the target.
 *
 * <p>Every collapse preserves the features: a vertex moves only along an edge that has all of its labels and lies on
 * all of its sides of the image's box. Inversion and topology are left to the constraints; see {@link LinkCondition}
 * and {@link HomotopyCondition}.
 */
public final class TetEdgeCollapse {
    public final StarCache stars;

    /** The tetrahedra around the selected edge. Valid only for an {@linkplain #isInterfaceEdge interface edge}. */
    public final EdgeRing ring;

    /** The position of the merged vertex. */
    public final double[] position = new double[3];

    private final TetComplex cells;
    private final IntUnaryOperator boxSides;
    private final List<Predicate<TetEdgeCollapse>> constraints = new ArrayList<>();
    private final IntArrayList labels = new IntArrayList();

    /** For each vertex, its number of labels, or 0 if unknown. Empty until {@link #cacheStars} is called. */
    private int[] labelCounts = new int[0];

    /** The star that the caller did not give. It is empty until it is needed, since most candidates fail before. */
    private final IntArrayList lazyStar = new IntArrayList();

    private IntArrayList sourceStar = lazyStar;
    private IntArrayList targetStar = lazyStar;

    /** The corners at both ends in the tetrahedra that remain, and those that move. Empty until they are needed. */
    private final IntArrayList mergedStar = new IntArrayList();

    private final IntArrayList modifiedCorners = new IntArrayList();
    private int source;
    private int target;
    private int edgeLabelCount;
    private boolean isTargetMovable;
    private boolean isTargetMoved;

    /** {@code boxSides} maps a vertex to a bit mask of the sides of the image's box that it lies on. */
    public TetEdgeCollapse(TetComplex cells, IntUnaryOperator boxSides) {
        this.cells = cells;
        this.boxSides = boxSides;
        stars = new StarCache(cells);
        ring = new EdgeRing(cells);
    }

    /** Appends a constraint. Cheap ones should come first. */
    public TetEdgeCollapse addConstraint(Predicate<TetEdgeCollapse> constraint) {
        constraints.add(constraint);
        return this;
    }

    /**
     * Speeds up a long series of collapses, until {@link #stars} is invalidated. Label counts stay cached after that,
     * so no later edit may add a vertex, or a label to a vertex. A count that is too high only fixes its vertex.
     */
    public void cacheStars() {
        stars.build();
        labelCounts = Arrays.copyOf(labelCounts, cells.getVertexCount());
    }

    /**
     * Selects the collapse of the centre of {@code star} onto the vertex at {@code corner}, in one of its tetrahedra.
     *
     * @return whether it preserves the features
     */
    public boolean selectHalfEdge(IntArrayList star, int corner) {
        source = cells.getVertex(star.getInt(0));
        target = cells.getVertex(corner);
        sourceStar = star;
        targetStar = lazyStar;
        lazyStar.clear();
        mergedStar.clear();
        isTargetMovable = false;
        isTargetMoved = false;
        System.arraycopy(cells.getPoints(), 3 * target, position, 0, 3);
        int sourceLabelCount = getLabelCount(source, star);
        edgeLabelCount = 1;
        if (sourceLabelCount > 1 && (labelCounts.length == 0 || getLabelCount(target, lazyStar) > 1)) {
            ring.collect(getCell(corner), EdgeRing.getEdge(corner, cells.findCorner(getCell(corner), source)));
            edgeLabelCount = countLabels(ring.cells, false);
        }
        return sourceLabelCount == edgeLabelCount && hasAllSides(target, source);
    }

    /** As {@link #selectHalfEdge}, but swaps the two ends if only the opposite direction preserves the features. */
    public boolean selectEdge(IntArrayList star, int corner) {
        boolean isSourceFree = selectHalfEdge(star, corner);
        boolean isTargetFree = hasAllSides(source, target) && getLabelCount(target, lazyStar) == edgeLabelCount;
        isTargetMovable = isSourceFree && isTargetFree;
        if (isTargetFree && !isSourceFree) {
            target = source;
            source = cells.getVertex(corner);
            sourceStar = lazyStar;
            targetStar = star;
            System.arraycopy(cells.getPoints(), 3 * target, position, 0, 3);
        }
        return isSourceFree || isTargetFree;
    }

    /** Whether the features permit {@link #moveTarget}. */
    public boolean isTargetMovable() {
        return isTargetMovable;
    }

    /** Adds {@code offset} to the position of the merged vertex. It must be 0 across the target's sides of the box. */
    public void moveTarget(double[] offset) {
        Points.addScaled(position, 1, offset);
        isTargetMoved = true;
    }

    /** Evaluates the constraints for the selected collapse. */
    public boolean isAllowed() {
        for (Predicate<TetEdgeCollapse> constraint : constraints) {
            if (!constraint.test(this)) {
                return false;
            }
        }
        return true;
    }

    /** Performs the selected collapse in place, so that {@link #getModifiedCorners} stays valid. */
    public void apply() {
        getModifiedCorners();
        System.arraycopy(position, 0, cells.getPoints(), 3 * target, 3);
        stars.mergeVertex(sourceStar, target, mergedStar);
    }

    public int getSource() {
        return source;
    }

    public int getTarget() {
        return target;
    }

    public boolean isTargetMoved() {
        return isTargetMoved;
    }

    public boolean isInterfaceEdge() {
        return edgeLabelCount > 1;
    }

    public IntArrayList getSourceStar() {
        return readStar(source, sourceStar);
    }

    public IntArrayList getTargetStar() {
        return readStar(target, targetStar);
    }

    /** Returns the corners that move to the merged vertex, without those of the tetrahedra that are removed. */
    public IntArrayList getModifiedCorners() {
        if (mergedStar.isEmpty()) {
            addRemainingCorners(getSourceStar(), target);
            int sourceCount = mergedStar.size();
            addRemainingCorners(getTargetStar(), source);
            modifiedCorners.clear();
            modifiedCorners.addElements(0, mergedStar.elements(), 0, isTargetMoved ? mergedStar.size() : sourceCount);
        }
        return modifiedCorners;
    }

    private void addRemainingCorners(IntArrayList star, int otherEnd) {
        for (int i = 0; i < star.size(); i++) {
            if (cells.findCorner(getCell(star.getInt(i)), otherEnd) == TetComplex.NONE) {
                mergedStar.add(star.getInt(i));
            }
        }
    }

    private boolean hasAllSides(int vertex, int other) {
        int sides = boxSides.applyAsInt(other);
        return sides == 0 || (sides & ~boxSides.applyAsInt(vertex)) == 0;
    }

    private IntArrayList readStar(int vertex, IntArrayList star) {
        if (star.isEmpty()) {
            stars.readStar(vertex, star);
        }
        return star;
    }

    private int getLabelCount(int vertex, IntArrayList star) {
        if (labelCounts.length == 0) {
            return countLabels(readStar(vertex, star), true);
        }
        if (labelCounts[vertex] == 0) {
            labelCounts[vertex] = countLabels(readStar(vertex, star), true);
        }
        return labelCounts[vertex];
    }

    /** {@code items} has tetrahedra, or a corner of each. */
    private int countLabels(IntArrayList items, boolean areCorners) {
        labels.clear();
        for (int i = 0, previous = 0; i < items.size(); i++) {
            int label = cells.getLabel(areCorners ? getCell(items.getInt(i)) : items.getInt(i));
            if (i == 0 || (label != previous && !labels.contains(label))) {
                labels.add(label);
            }
            previous = label;
        }
        return labels.size();
    }
}
