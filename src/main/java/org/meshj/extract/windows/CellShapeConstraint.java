package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.optimize.collapse.TetEdgeCollapse;

/** Section 5.4 of the paper: rejects edits that leave cells too flat, or with too high an edge variance. */
final class CellShapeConstraint {
    /** The score of a cell that is within all limits. */
    private static final double WITHIN_LIMITS = 1;

    /** The minimum cubed Joe-Liu parameter of a label's cell: low enough for collapses; flips repair the rest. */
    private static final double MIN_QUALITY = Math.pow(0.35, 3);

    /** The background is not output. Its cells only must not get so flat that they block later edits. */
    private static final double MIN_BACKGROUND_QUALITY = Math.pow(0.12, 3);

    /** The cubed Joe-Liu parameter is this, times (6 V)², over the cubed sum of the squared edges. */
    private static final int JOE_LIU_FACTOR = 432;

    /** Collapses leave many cells at the limits, so volume correction may go this far beyond them. */
    private static final double MIN_SCORE_AFTER_MOVE = 0.25;

    private final TetComplex cells;
    private final double maxVariance;
    private final double maxSquaredEdge;

    /** While the stars are cached: for each vertex, a lower bound on the scores of its cells. */
    private final float[] minScores;

    /** The worst score after the collapse that was tested last. */
    private double collapseScore;

    /** {@code edgeVariance} is a fraction. {@code maxEdge} limits the root mean square of a cell's edges. */
    CellShapeConstraint(TetComplex cells, double edgeVariance, double maxEdge) {
        this.cells = cells;
        maxVariance = edgeVariance;
        maxSquaredEdge = maxEdge * maxEdge;
        minScores = new float[cells.getVertexCount()];
    }

    /** Must be called when the stars are cached, since other edits may have changed the cells. */
    void clearCachedScores() {
        Arrays.fill(minScores, 0);
    }

    /** Where cells are already beyond the limits, as in anisotropic voxels, it suffices that they get no worse. */
    boolean allowsCollapse(TetEdgeCollapse collapse) {
        collapseScore = computeScoreAfter(collapse, WITHIN_LIMITS);
        if (collapseScore >= WITHIN_LIMITS || collapseScore == 0) {
            return collapseScore > 0;
        }
        double before = computeScoreBefore(collapse, false);
        before = collapse.isTargetMoved() ? Math.min(before, computeScoreBefore(collapse, true)) : before;
        collapseScore = collapseScore < before ? collapseScore : computeScoreAfter(collapse, before);
        return collapseScore >= before;
    }

    /** Updates the cached scores after the collapse that was allowed last. */
    void recordCollapse(TetEdgeCollapse collapse) {
        float score = roundDown(collapseScore);
        minScores[collapse.getTarget()] = collapse.isTargetMoved() ? score : minScores[collapse.getTarget()];
        IntArrayList corners = collapse.getModifiedCorners();
        for (int i = 0; i < 4 * corners.size() && collapseScore < WITHIN_LIMITS; i++) {
            int vertex = cells.getVertex(getSibling(corners.getInt(i / 4), i % 4));
            minScores[vertex] = Math.min(minScores[vertex], score);
        }
    }

    private double computeScoreAfter(TetEdgeCollapse collapse, double threshold) {
        double[] position = collapse.position;
        double score = computeWorstScore(collapse.getSourceStar(), collapse.getTarget(), position, threshold);
        return collapse.isTargetMoved() && score >= threshold
                ? Math.min(
                        score, computeWorstScore(collapse.getTargetStar(), collapse.getSource(), position, threshold))
                : score;
    }

    /** Returns the worst score at one end; if that exceeds {@link #collapseScore}, any value that does. */
    private double computeScoreBefore(TetEdgeCollapse collapse, boolean atTarget) {
        int vertex = atTarget ? collapse.getTarget() : collapse.getSource();
        if (collapse.stars.isValid() && minScores[vertex] > collapseScore) {
            return minScores[vertex];
        }
        double score = computeWorstScore(atTarget ? collapse.getTargetStar() : collapse.getSourceStar());
        minScores[vertex] = roundDown(score);
        return score;
    }

    private static float roundDown(double score) {
        return (float) score > score ? Math.nextDown((float) score) : (float) score;
    }

    /**
     * Returns the worst score in a star whose centre is at {@code point}: 1 within the limits, and less beyond them.
     *
     * @param otherEnd cells that have this vertex are skipped
     * @param threshold the search stops at the first cell that is below this
     */
    private double computeWorstScore(IntArrayList star, int otherEnd, double[] point, double threshold) {
        double worst = WITHIN_LIMITS;
        int[] corners = star.elements();
        for (int i = 0, size = star.size(); i < size && worst >= threshold; i++) {
            int corner = corners[i];
            if (cells.findCorner(getCell(corner), otherEnd) == TetComplex.NONE
                    && cells.getLabel(getCell(corner)) != TetComplex.OUTSIDE) {
                double score = computeScore(corner, point, 0);
                worst = score < worst ? score : worst;
            }
        }
        return worst;
    }

    /** Returns the worst current score of the cells at {@code corners}. */
    private double computeWorstScore(IntArrayList corners) {
        double worst = WITHIN_LIMITS;
        for (int i = 0; i < corners.size(); i++) {
            int corner = corners.getInt(i);
            if (cells.getLabel(getCell(corner)) != TetComplex.OUTSIDE) {
                worst = Math.min(worst, computeScore(corner, cells.getPoints(), 3 * cells.getVertex(corner)));
            }
        }
        return worst;
    }

    /**
     * Whether moving a vertex, given by its star, keeps each cell near the limits, or as good as it was.
     *
     * @param onlyBackground leaves the labels' cells to the caller
     */
    boolean allowsMove(IntArrayList star, double[] position, boolean onlyBackground) {
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            int label = cells.getLabel(getCell(corner));
            double score = label == TetComplex.OUTSIDE ? WITHIN_LIMITS : computeScore(corner, position, 0);
            boolean mayWorsen = score >= MIN_SCORE_AFTER_MOVE || (onlyBackground && label != 0);
            if (!(score > 0
                    && (mayWorsen || score >= computeScore(corner, cells.getPoints(), 3 * cells.getVertex(corner))))) {
                return false;
            }
        }
        return true;
    }

    private double computeScore(int corner, double[] apex, int offset) {
        double[] p = cells.getPoints();
        int a = 3 * cells.getVertex(getSibling(corner, 1));
        int b = 3 * cells.getVertex(getSibling(corner, 3));
        int c = 3 * cells.getVertex(getSibling(corner, 2));
        double ux = p[a] - apex[offset];
        double uy = p[a + 1] - apex[offset + 1];
        double uz = p[a + 2] - apex[offset + 2];
        double vx = p[b] - apex[offset];
        double vy = p[b + 1] - apex[offset + 1];
        double vz = p[b + 2] - apex[offset + 2];
        double wx = p[c] - apex[offset];
        double wy = p[c + 1] - apex[offset + 1];
        double wz = p[c + 2] - apex[offset + 2];
        double volume = (uz * vy - uy * vz) * wx + (ux * vz - uz * vx) * wy + (uy * vx - ux * vy) * wz;
        double uu = ux * ux + uy * uy + uz * uz;
        if (!(volume > 0)) {
            return 0;
        }
        double vv = vx * vx + vy * vy + vz * vz;
        double ww = wx * wx + wy * wy + wz * wz;
        double uv = uu + vv - 2 * (ux * vx + uy * vy + uz * vz);
        double uw = uu + ww - 2 * (ux * wx + uy * wy + uz * wz);
        double vw = vv + ww - 2 * (vx * wx + vy * wy + vz * wz);
        double squares = uu + vv + ww + uv + uw + vw;
        boolean isBackground = cells.getLabel(getCell(corner)) == 0;
        double shape = JOE_LIU_FACTOR * volume * volume;
        double min = squares * squares * squares * (isBackground ? MIN_BACKGROUND_QUALITY : MIN_QUALITY);
        double score = shape >= min ? WITHIN_LIMITS : shape / min;
        if (squares > 6 * maxSquaredEdge) {
            score = Math.min(score, 6 * maxSquaredEdge / squares);
        }
        if (isBackground) {
            return score;
        }
        double sum = Math.sqrt(uu) + Math.sqrt(vv) + Math.sqrt(ww) + Math.sqrt(uv) + Math.sqrt(uw) + Math.sqrt(vw);
        return 6 * squares > (1 + maxVariance) * sum * sum
                ? Math.min(score, maxVariance / (6 * squares / (sum * sum) - 1))
                : score;
    }
}
