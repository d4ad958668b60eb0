package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.geometry.Angles;
import org.meshj.geometry.DihedralAngles;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * The {@linkplain TetrahedronQuality scores} of the cells of a complex, by their labels, and the penalties for them.
 */
final class QualityPenalty {
    /** The penalty of a flat or inverted cell; above that of any other. */
    static final double INVALID = 1e40;

    /** Background cells only prevent self-intersections. They have no penalty down to this, and a low one below. */
    private static final double MIN_BACKGROUND_SCORE = Angles.computeSine(2);

    /** Scales the score of a cell below {@link #minSine}, whose penalty then outweighs those of all others. */
    private static final double BELOW_MIN_FACTOR = 1e-3;

    private final TetComplex cells;
    private final TetrahedronQuality shape;

    /** The score from which a cell has no penalty. */
    double target;

    /** The sine of a dihedral angle that takes precedence over any gain elsewhere; 0 for none. */
    double minSine;

    QualityPenalty(TetComplex cells, double minAngle) {
        shape = new TetrahedronQuality(minAngle);
        this.cells = cells;
    }

    double computeScore(int cell) {
        int first = getCorner(cell, 0);
        return computeScore(
                cells.getVertex(first),
                cells.getVertex(first + 1),
                cells.getVertex(first + 2),
                cells.getVertex(first + 3),
                cells.getLabel(cell));
    }

    double computeScore(int a, int b, int c, int d, int label) {
        if (label == TetComplex.OUTSIDE) {
            return 1;
        }
        double squaredScore = shape.computeSquaredScore(cells.getPoints(), 3 * a, 3 * b, 3 * c, 3 * d, label != 0);
        if (label != 0) {
            double score = Math.sqrt(squaredScore);
            boolean isBelowMin =
                    score < minSine && DihedralAngles.computeMinSine(cells.getPoints(), a, b, c, d, minSine) < minSine;
            return isBelowMin ? BELOW_MIN_FACTOR * score : score;
        }
        return squaredScore >= MIN_BACKGROUND_SCORE * MIN_BACKGROUND_SCORE
                ? 1
                : target * Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(squaredScore) / MIN_BACKGROUND_SCORE))));
    }

    double computePenalty(double score) {
        if (score >= target) {
            return 0;
        }
        double excess = target * target / (score * score) - 1;
        return score > 0 ? excess * excess : INVALID;
    }

    /** Returns the negative derivative of the penalty, for a score between 0 and the target. */
    double computeSlope(double score) {
        double ratio = target * target / (score * score);
        return 4 * (ratio - 1) * ratio / score;
    }

    double sumPenalties(IntArrayList cellList) {
        double sum = 0;
        for (int i = 0; i < cellList.size(); i++) {
            sum += computePenalty(computeScore(cellList.getInt(i)));
        }
        return sum;
    }
}
