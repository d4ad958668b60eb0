package org.meshj.image.region;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.topology.VoxelComponents;

/**
 * Finds labels and interfaces of {@link Regions} at any point. Beyond the outermost voxel centres the regions go on
 * straight. One probe serves one thread.
 */
public final class RegionProbe {
    /** In shortest voxel sides: where bisection hands over to interpolation, and when a projection has arrived. */
    private static final double BRACKET = 1.0 / 16;

    private static final double ARRIVED = 1e-3;

    /** A step is half a voxel at most, so this allows a start two voxels off and some steps to converge. */
    private static final int NEWTON_STEPS = 10;

    /** Of the angle between two interfaces. Below it they are parallel, and have no line in common. */
    private static final double LEAST_SINE = 1e-3;

    /** In voxels: a point that rounding puts beyond the outermost centres keeps their gradient. */
    private static final double ON_CENTRE = 1e-9;

    private final Regions regions;
    private final VoxelComponents pieces;
    private final int[] cornerOffsets = new int[Cube.CORNERS];
    private final double[] perSide = new double[3];

    /** The cell of the last point: its first voxel, and its corners' pieces, labels and weights. */
    private int cell = -1;

    private final int[] cornerPieces = new int[Cube.CORNERS];
    private final int[] cornerLabels = new int[Cube.CORNERS];
    private final double[] cornerWeights = new double[Cube.CORNERS];
    private boolean isUniform;
    private boolean hasWeights;

    /** In most cells with an interface: the weights, negative where the label is not that of the first corner. */
    private boolean hasTwoLabels;

    private int secondLabel;
    private final double[] firstLeads = new double[Cube.CORNERS];
    private final double[] fraction = new double[3];
    private final double[] terms = new double[Cube.CORNERS];

    /** A corner of the cell that belongs to a prism, or -1; and the label that surrounds the prism. */
    private int prismCorner = -1;

    private int outerLabel;

    /** The distance in voxels from the last point to the nearest flat face of that prism, negative outside. */
    private double prismDepth;

    private int prismAxis;

    private final double[] near = new double[3];
    private final double[] far = new double[3];
    private final double[] step = new double[3];
    private final double[][] normals = new double[3][3];

    public RegionProbe(Regions regions) {
        this.regions = regions;
        pieces = regions.getComponents();
        for (int axis = 0; axis < 3; axis++) {
            perSide[axis] = 1 / regions.getSpacing(axis);
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                cornerOffsets[corner] += Cube.getCoordinate(corner, axis) * regions.getStride(axis);
            }
        }
    }

    public int findLabel(double[] point) {
        moveTo(point);
        if (isUniform) {
            return cornerLabels[0];
        }
        if (prismCorner >= 0 && prismDepth < 0) {
            return outerLabel;
        }
        loadWeights();
        if (hasTwoLabels) {
            return interpolate(firstLeads) >= 0 ? cornerLabels[0] : secondLabel;
        }
        weighCorners();
        int best = 0;
        double bestScore = -1;
        for (int corner = 0, counted = 0; corner < Cube.CORNERS; corner++) {
            if ((counted >> corner & 1) == 0) {
                double score = 0;
                for (int other = corner; other < Cube.CORNERS; other++) {
                    if (cornerLabels[other] == cornerLabels[corner]) {
                        score += terms[other];
                        counted |= 1 << other;
                    }
                }
                best = score > bestScore ? corner : best;
                bestScore = score > bestScore ? score : bestScore;
            }
        }
        return cornerLabels[best];
    }

    /** The piece of a label that is nearest to a point, among the voxels around the point; or -1. */
    public int findComponent(double[] point, int label) {
        moveTo(point);
        weighCorners();
        int best = -1;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            if (cornerLabels[corner] == label && (best < 0 || terms[corner] > terms[best])) {
                best = corner;
            }
        }
        return best < 0 ? -1 : cornerPieces[best];
    }

    /** The least of the values that the pieces around a point have. */
    public double findMinAround(double[] point, double[] valueOfPiece) {
        moveTo(point);
        double least = valueOfPiece[cornerPieces[0]];
        for (int piece : cornerPieces) {
            least = valueOfPiece[piece] < least ? valueOfPiece[piece] : least;
        }
        return least;
    }

    /** Writes a point at which a label ends, between a point of that label and one of another. */
    public void findIntersection(double[] from, int label, double[] to, double[] result) {
        System.arraycopy(from, 0, near, 0, 3);
        System.arraycopy(to, 0, far, 0, 3);
        int beyond = findLabel(far);
        for (double gap = Points.computeDistance(from, to); gap > BRACKET; gap /= 2) {
            Points.interpolate(near, far, 0.5, result);
            int found = findLabel(result);
            beyond = found == label ? beyond : found;
            System.arraycopy(result, 0, found == label ? near : far, 0, 3);
        }
        Points.interpolate(near, far, findIntersectionFraction(near, label, far, beyond), result);
    }

    /** Where one label gives way to another, between two close points of theirs, by linear interpolation. */
    public double findIntersectionFraction(double[] from, int label, double[] to, int beyond) {
        double behind = -leadAt(to, label, beyond);
        double ahead = leadAt(from, label, beyond);
        return ahead > 0 && behind > 0 ? ahead / (ahead + behind) : ahead > 0 ? 1 : 0;
    }

    /**
     * Moves a point to where two to four labels meet nearby, by Newton's method.
     *
     * @param fixedAxes a bit for each coordinate that stays
     * @return whether it got there
     */
    public boolean projectPoint(double[] point, IntArrayList labels, int fixedAxes) {
        if (labels.size() - 1 + Integer.bitCount(fixedAxes) > 3) {
            return false;
        }
        for (int attempt = 0; attempt < NEWTON_STEPS; attempt++) {
            if (!linearise(point, labels, fixedAxes)) {
                return false;
            }
            double length = Points.length(step);
            double inVoxels = 0;
            for (int axis = 0; axis < 3; axis++) {
                inVoxels = Math.max(inVoxels, Math.abs(step[axis]) * perSide[axis]);
            }
            for (int axis = 0; axis < 3; axis++) {
                point[axis] += step[axis] / Math.max(1, 2 * inVoxels);
            }
            if (length < ARRIVED) {
                return labels.contains(findLabel(point)) && findComponent(point, labels.getInt(0)) >= 0;
            }
        }
        return false;
    }

    /**
     * Writes orthonormal directions across the place where labels meet, one fewer than there are labels.
     *
     * @return false if there are no such directions along the axes that are not fixed
     */
    public boolean computeNormals(double[] point, IntArrayList labels, int fixedAxes, double[][] result) {
        if (labels.size() - 1 + Integer.bitCount(fixedAxes) > 3 || !linearise(point, labels, fixedAxes)) {
            return false;
        }
        for (int i = 0; i < labels.size() - 1; i++) {
            System.arraycopy(normals[i], 0, result[i], 0, 3);
        }
        return true;
    }

    /** Finds the normals, by Gram-Schmidt, and the shortest step that would make the labels' scores equal. */
    private boolean linearise(double[] point, IntArrayList labels, int fixedAxes) {
        Arrays.fill(step, 0);
        for (int i = 0; i < labels.size() - 1; i++) {
            double[] normal = normals[i];
            double rest = lead(point, labels.getInt(0), labels.getInt(i + 1), normal);
            double full = Points.length(normal);
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] *= 1 - (fixedAxes >> axis & 1);
            }
            rest += Points.dot(normal, step);
            for (int earlier = 0; earlier < i; earlier++) {
                Points.addScaled(normal, -Points.dot(normal, normals[earlier]), normals[earlier]);
            }
            double slope = Points.length(normal);
            if (!(slope > LEAST_SINE * full)) {
                return false;
            }
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] /= slope;
            }
            Points.addScaled(step, -rest / slope, normal);
        }
        return true;
    }

    /** One label's score less another's. */
    private double leadAt(double[] point, int label, int rival) {
        moveTo(point);
        loadWeights();
        if (prismCorner >= 0) {
            return lead(point, label, rival, new double[3]);
        }
        if (hasTwoLabels && label == cornerLabels[0] && rival == secondLabel) {
            return interpolate(firstLeads);
        }
        if (hasTwoLabels && rival == cornerLabels[0] && label == secondLabel) {
            return -interpolate(firstLeads);
        }
        findLeads(label, rival, terms);
        return interpolate(terms);
    }

    private void findLeads(int label, int rival, double[] leads) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            int found = cornerLabels[corner];
            leads[corner] = cornerWeights[corner] * ((found == label ? 1 : 0) - (found == rival ? 1 : 0));
        }
    }

    /** Exact at the corners, however much their values differ. */
    private double interpolate(double[] values) {
        double x = fraction[0];
        double y = fraction[1];
        double low = (1 - y) * ((1 - x) * values[0] + x * values[1]) + y * ((1 - x) * values[2] + x * values[3]);
        double high = (1 - y) * ((1 - x) * values[4] + x * values[5]) + y * ((1 - x) * values[6] + x * values[7]);
        return (1 - fraction[2]) * low + fraction[2] * high;
    }

    /** The same lead, and its gradient. */
    private double lead(double[] point, int label, int rival, double[] gradient) {
        moveTo(point);
        loadWeights();
        findLeads(label, rival, terms);
        double x = fraction[0];
        double y = fraction[1];
        double z = fraction[2];
        double slope00 = terms[1] - terms[0];
        double slope10 = terms[3] - terms[2];
        double slope01 = terms[5] - terms[4];
        double slope11 = terms[7] - terms[6];
        double lowFront = terms[0] + x * slope00;
        double lowRise = terms[2] + x * slope10 - lowFront;
        double highFront = terms[4] + x * slope01;
        double highRise = terms[6] + x * slope11 - highFront;
        double low = lowFront + y * lowRise;
        double high = highFront + y * highRise;
        gradient[0] = (1 - z) * (slope00 + y * (slope10 - slope00)) + z * (slope01 + y * (slope11 - slope01));
        gradient[1] = lowRise + z * (highRise - lowRise);
        gradient[2] = high - low;
        for (int axis = 0; axis < 3; axis++) {
            double index = point[axis] * perSide[axis];
            gradient[axis] *= index < -ON_CENTRE || index > regions.getSize(axis) - 1 + ON_CENTRE ? 0 : perSide[axis];
        }
        double lead = low + z * (high - low);
        return prismCorner < 0 ? lead : clipToPrism(lead, label == outerLabel ? -1 : 1, gradient);
    }

    /** Intersects the prism's outline with its flat faces. The sign is 1 if the lead is the prism's, and else -1. */
    private double clipToPrism(double lead, int sign, double[] gradient) {
        // At this slope, a flat face's lead reaches the corner's weight at the voxel centre.
        double slope = 2 * cornerWeights[prismCorner];
        boolean isFaceNearer = slope * prismDepth < sign * lead;
        int axes = regions.getPrisms().getAxes(cornerPieces[prismCorner]);
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] *= isFaceNearer || Cube.hasBit(axes, axis) ? 0 : 1;
        }
        if (!isFaceNearer) {
            return lead;
        }
        gradient[prismAxis] = sign * slope * perSide[prismAxis] * (2 * Cube.getCoordinate(prismCorner, prismAxis) - 1);
        return sign * slope * prismDepth;
    }

    private void moveTo(double[] point) {
        int voxel = locate(point, 0) + cornerOffsets[2] * locate(point, 1) + cornerOffsets[4] * locate(point, 2);
        if (voxel != cell) {
            load(voxel);
        }
        if (prismCorner >= 0) {
            projectToPrism();
        }
    }

    /**
     * Sets the prism depth, and moves the fractions into the prism's layer, so that only its outline is interpolated.
     */
    private void projectToPrism() {
        int axes = regions.getPrisms().getAxes(cornerPieces[prismCorner]);
        prismDepth = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            if (Cube.hasBit(axes, axis)) {
                double depth = 0.5 - Math.abs(fraction[axis] - Cube.getCoordinate(prismCorner, axis));
                prismAxis = depth < prismDepth ? axis : prismAxis;
                prismDepth = Math.min(depth, prismDepth);
                fraction[axis] = Cube.getCoordinate(prismCorner, axis);
            }
        }
    }

    /** Returns the cell's index along an axis, and notes the fraction within it. */
    private int locate(double[] point, int axis) {
        double index = point[axis] * perSide[axis];
        int whole = Math.max(0, Math.min(regions.getSize(axis) - 2, (int) index));
        double rest = index - whole;
        fraction[axis] = rest > 1 ? 1 : rest > 0 ? rest : 0;
        return whole;
    }

    private void load(int voxel) {
        cell = voxel;
        int differences = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            cornerPieces[corner] = pieces.getComponent(voxel + cornerOffsets[corner]);
            cornerLabels[corner] = pieces.getLabel(cornerPieces[corner]);
            differences |= cornerPieces[corner] ^ cornerPieces[0];
        }
        isUniform = differences == 0;
        hasWeights = false;
        prismCorner = isUniform ? -1 : regions.getPrisms().findPrismCorner(cornerPieces);
        for (int corner = 0; prismCorner >= 0 && corner < Cube.CORNERS; corner++) {
            outerLabel = cornerLabels[corner] != cornerLabels[prismCorner] ? cornerLabels[corner] : outerLabel;
        }
    }

    /** Apart from the labels, as most cells have only one. */
    private void loadWeights() {
        if (!hasWeights) {
            readWeights();
            hasWeights = true;
        }
    }

    private void readWeights() {
        int first = cornerLabels[0];
        int least = first;
        int greatest = first;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            cornerWeights[corner] = regions.getWeight(cell + cornerOffsets[corner]);
            least = Math.min(least, cornerLabels[corner]);
            greatest = Math.max(greatest, cornerLabels[corner]);
        }
        int between = 0;
        for (int label : cornerLabels) {
            between |= Math.min(1, Math.min(label - least, greatest - label));
        }
        hasTwoLabels = between == 0 && least != greatest;
        secondLabel = least ^ greatest ^ first;
        findLeads(first, secondLabel, firstLeads);
    }

    private void weighCorners() {
        loadWeights();
        for (int corner = 0; corner < Cube.CORNERS; corner += 2) {
            double share = ((corner & 2) == 0 ? 1 - fraction[1] : fraction[1])
                    * ((corner & 4) == 0 ? 1 - fraction[2] : fraction[2]);
            terms[corner] = share * (1 - fraction[0]) * cornerWeights[corner];
            terms[corner + 1] = share * fraction[0] * cornerWeights[corner + 1];
        }
    }
}
