package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getFace;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;

/** Edge removal and 2-3 flips, which change the connectivity but no vertex. */
final class TetrahedronFlips {
    /** The search costs the cube of a ring's size, and larger rings seldom have a good triangulation. */
    private static final int MAX_RING_SIZE = 9;

    /** A flip must leave less than this fraction of the penalty, or rounding errors could make flips cycle. */
    private static final double MAX_PENALTY_RATIO = 1 - 1e-9;

    private final EditTransaction edits;
    private final TetComplex cells;
    private final QualityPenalty quality;
    private final EdgeRing ring;
    private final EdgeRing otherRing;
    private final IntArrayList oldCells = new IntArrayList();
    private final double[] normal = new double[3];
    private final double[] otherNormal = new double[3];

    /** For the polygon between two ring indices: its minimum penalty, and the index at which it is split. */
    private final double[][] minPenalties = new double[2 * MAX_RING_SIZE][2 * MAX_RING_SIZE];

    private final int[][] splitIndices = new int[2 * MAX_RING_SIZE][2 * MAX_RING_SIZE];

    TetrahedronFlips(EditTransaction edits) {
        this.edits = edits;
        cells = edits.cells;
        quality = edits.quality;
        ring = new EdgeRing(cells);
        otherRing = new EdgeRing(cells);
    }

    /** Applies the first flip that removes {@code cell} and lowers the penalty. */
    boolean flipToImprove(int cell) {
        for (int edge = 0; edge < EdgeRing.EDGES; edge++) {
            if (removeEdge(cell, edge, 0)) {
                return true;
            }
        }
        for (int face = getFace(cell, 0); face <= getFace(cell, 3); face++) {
            if (removeFace(face, 0)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Replaces the cells around an edge by the best triangulation of its ring. An edge in an interface is flipped: the
     * new edge joins the two ring vertices at which the label changes.
     */
    boolean removeEdge(int cell, int edge, double maxPenaltyIncrease) {
        if (edits.lockedVertices.get(cells.getVertex(EdgeRing.getEndCorner(cell, edge, 0)))
                && edits.lockedVertices.get(cells.getVertex(EdgeRing.getEndCorner(cell, edge, 1)))) {
            return false;
        }
        ring.collect(cell, edge);
        int size = ring.size();
        int first = ring.findLabelChange(0) % size;
        int second = ring.findLabelChange(first + 1);
        boolean isInterior = second == size;
        if (size > MAX_RING_SIZE
                || (!isInterior && (ring.findLabelChange(second + 1) < size || !isFlipAllowed(first, second)))) {
            return false;
        }
        double before = quality.sumPenalties(ring.cells);
        double limit = Math.min(before * MAX_PENALTY_RATIO + maxPenaltyIncrease, QualityPenalty.INVALID / 2);
        int middle = isInterior ? size - 1 : second;
        double after = triangulateRing(first, middle, limit);
        if (!isInterior && after < limit) {
            after += triangulateRing(second, first + size, limit - after);
        }
        if (after >= limit
                || (!isInterior
                        && !(preservesTopology(first, second)
                                && edits.constraint.allowsFlip(
                                        ring.a,
                                        ring.b,
                                        ring.getVertex(first),
                                        ring.getVertex(second),
                                        ring.getLabel(first),
                                        ring.getLabel(second))))) {
            return false;
        }
        if (!edits.interfaces.hasBackground()
                && (duplicatesEdge(first, middle)
                        || (isInterior ? duplicatesFace() : duplicatesEdge(second, first + size)))) {
            return false;
        }
        edits.clearStaged();
        stageTriangulation(first, middle, ring.getLabel(first));
        if (!isInterior) {
            stageTriangulation(second, first + size, ring.getLabel(second));
        }
        edits.replaceCells(ring.cells, before - after);
        return true;
    }

    /** Replaces the two cells at a face by three. */
    boolean removeFace(int face, double maxPenaltyIncrease) {
        int oppositeFace = cells.getOppositeFace(face);
        if (oppositeFace == TetComplex.NONE || cells.getLabel(getCell(oppositeFace)) != cells.getLabel(getCell(face))) {
            return false;
        }
        oldCells.clear();
        oldCells.add(getCell(face));
        oldCells.add(getCell(cells.crossFace(face)));
        double before = quality.sumPenalties(oldCells);
        double limit = Math.min(before * MAX_PENALTY_RATIO + maxPenaltyIncrease, QualityPenalty.INVALID / 2);
        double after = 0;
        edits.clearStaged();
        for (int other = 1; other < 4 && after < limit; other++) {
            after += edits.stageCellWithVertex(getSibling(face, other), cells.getVertex(oppositeFace));
        }
        if (after >= limit
                || (!edits.interfaces.hasBackground()
                        && edits.hasEdge(cells.getVertex(face), cells.getVertex(oppositeFace)))) {
            return false;
        }
        edits.replaceCells(oldCells, before - after);
        return true;
    }

    /** Whether the flip of an interface edge preserves the caps and stays within the maximum surface step. */
    private boolean isFlipAllowed(int first, int second) {
        double[] points = cells.getPoints();
        int c = ring.getVertex(first);
        int d = ring.getVertex(second);
        int commonSides = edits.getBoxSides(ring.a) & edits.getBoxSides(ring.b);
        if (edits.lockedVertices.get(c)
                || edits.lockedVertices.get(d)
                || edits.lockedVertices.get(ring.a)
                || edits.lockedVertices.get(ring.b)
                || (commonSides & edits.getBoxSides(c)) != (commonSides & edits.getBoxSides(d))) {
            return false;
        }
        Points.computeNormal(points, ring.a, c, d, normal);
        Points.computeNormal(points, ring.b, d, c, otherNormal);
        if (Points.dot(normal, otherNormal) <= 0) {
            return false;
        }
        Points.addScaled(normal, 1, otherNormal);
        // The sum of the normals is the cross product of the two diagonals, so this is their distance.
        double twiceArea = Points.length(normal);
        double height = 6 * Math.abs(Points.computeSignedVolume(points, ring.a, ring.b, c, d)) / twiceArea;
        return height <= edits.maxSurfaceStep * Math.sqrt(twiceArea);
    }

    /** The new interface edge must not lie in an interface already. */
    private boolean preservesTopology(int first, int second) {
        int c = ring.getVertex(first);
        int d = ring.getVertex(second);
        if (second - first == 1 || first + ring.size() - second == 1) {
            int singleCell = ring.cells.getInt(second - first == 1 ? first : second);
            otherRing.collect(
                    singleCell, EdgeRing.getEdge(cells.findCorner(singleCell, c), cells.findCorner(singleCell, d)));
            return otherRing.findLabelChange(0) == otherRing.size();
        }
        return !edits.hasEdge(c, d);
    }

    /**
     * Whether the triangulation between ring indices i and j has a diagonal that exists elsewhere. Without a
     * background, a mesh can overlap itself, so positive volumes alone do not rule that out.
     */
    private boolean duplicatesEdge(int i, int j) {
        return j - i > 1 && (duplicatesDiagonal(i, splitIndices[i][j]) || duplicatesDiagonal(splitIndices[i][j], j));
    }

    private boolean duplicatesDiagonal(int i, int j) {
        return j - i > 1 && (edits.hasEdge(ring.getVertex(i), ring.getVertex(j)) || duplicatesEdge(i, j));
    }

    /** The same for a ring of three, whose new face has no new edge. */
    private boolean duplicatesFace() {
        if (ring.size() > 3) {
            return false;
        }
        int cell = ring.getCell(0);
        otherRing.collect(
                cell,
                EdgeRing.getEdge(cells.findCorner(cell, ring.getVertex(0)), cells.findCorner(cell, ring.getVertex(1))));
        return otherRing.vertices.contains(ring.getVertex(2));
    }

    /** Klincsek's dynamic programme. The result is exact only if it is below the limit. */
    private double triangulateRing(int from, int to, double limit) {
        int label = ring.getLabel(from);
        for (int i = to - 1; i >= from; i--) {
            minPenalties[i][i + 1] = 0;
            for (int j = i + 2; j <= to; j++) {
                double min = limit;
                for (int k = i + 1; k < j; k++) {
                    double sum = minPenalties[i][k] + minPenalties[k][j];
                    if (sum < min) {
                        sum += quality.computePenalty(quality.computeScore(
                                ring.getVertex(i), ring.getVertex(k), ring.getVertex(j), ring.b, label));
                    }
                    if (sum < min) {
                        sum += quality.computePenalty(quality.computeScore(
                                ring.getVertex(i), ring.getVertex(j), ring.getVertex(k), ring.a, label));
                    }
                    if (sum < min) {
                        min = sum;
                        splitIndices[i][j] = k;
                    }
                }
                minPenalties[i][j] = min < limit ? min : QualityPenalty.INVALID;
            }
        }
        return minPenalties[from][to];
    }

    private void stageTriangulation(int i, int j, int label) {
        if (j - i > 1) {
            int k = splitIndices[i][j];
            edits.stageCell(ring.getVertex(i), ring.getVertex(k), ring.getVertex(j), ring.b, label);
            edits.stageCell(ring.getVertex(i), ring.getVertex(j), ring.getVertex(k), ring.a, label);
            stageTriangulation(i, k, label);
            stageTriangulation(k, j, label);
        }
    }
}
