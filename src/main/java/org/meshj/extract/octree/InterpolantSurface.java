package org.meshj.extract.octree;

import java.util.Arrays;
import java.util.BitSet;
import org.meshj.extract.octree.tree.LatticeField;
import org.meshj.extract.octree.tree.Octree;
import org.meshj.geometry.Points;
import org.meshj.optimize.volume.TargetSurface;
import org.meshj.task.Task;

/**
 * The isosurfaces of the trilinear interpolant, which an octree's mesh straddles.
 *
 * <p>The interpolant rounds off the edges that the minimizers restore. So a piece of a gray stack whose edges are
 * creases of the values, as a machined part's are, keeps them, and the volume that they add.
 */
final class InterpolantSurface implements TargetSurface {
    /** In shortest voxel sides: short enough not to pass over a part one voxel thin, and to interpolate within. */
    private static final double STRIDE = 0.25;

    /** Noise makes a few creases by chance. A cube of four voxels has this many cells along its edges. */
    private static final int LEAST_CREASES = 48;

    /** Of a piece's sharp cells. */
    private static final double CREASED_SHARE = 0.9;

    private final Octree tree;
    private final LatticeField field;
    private final LeafComponents pieces;

    private final BitSet faceted = new BitSet();

    /** A label's indicator has no creases to keep, since its voxels say what its volume is. */
    InterpolantSurface(FinestContour finest, Task task) {
        tree = finest.tree;
        field = tree.field;
        pieces = new LeafComponents(finest, task);
        if (!field.lattice.isBalanced) {
            findFaceted(finest.contour);
        }
    }

    /** The vertices that are to stay on the edges of faceted pieces. */
    BitSet findCreaseVertices(double[] points) {
        BitSet found = new BitSet();
        for (int at = 0; at < points.length && !faceted.isEmpty(); at += 3) {
            int leaf = pieces.findLeaf(Arrays.copyOfRange(points, at, at + 3));
            if (tree.nodes.isBoundary(leaf) && tree.creased.get(leaf) && faceted.get(pieces.getComponent(leaf))) {
                found.set(at / 3);
            }
        }
        return found;
    }

    @Override
    public double[] getBox() {
        return field.lattice.getBoundingBox();
    }

    @Override
    public Probe createProbe() {
        double[] place = new double[3];
        return new Probe() {
            @Override
            public double findSignedDistance(double[] point, double[] normal, int label, int beyond, double reach) {
                return gapAlong(point, normal, reach, place);
            }

            @Override
            public int findComponent(double[] point, int label) {
                return pieces.findComponent(point);
            }
        };
    }

    @Override
    public double[] computeVolumes(Task task) {
        double[] volumes = pieces.getVolumes();
        faceted.stream().forEach(piece -> volumes[piece] = Double.NaN);
        return volumes;
    }

    /** In a faceted piece, nearly all sharp cells are beside a crease. */
    private void findFaceted(LeafContour finest) {
        int[] sharp = new int[pieces.getVolumes().length];
        int[] creased = new int[sharp.length];
        finest.leafOfVertex.intStream().filter(tree.nodes::isSharp).forEach(leaf -> {
            sharp[pieces.getComponent(leaf)]++;
            creased[pieces.getComponent(leaf)] += tree.creased.get(leaf) ? 1 : 0;
        });
        for (int piece = 0; piece < sharp.length; piece++) {
            faceted.set(piece, creased[piece] >= LEAST_CREASES && creased[piece] > CREASED_SHARE * sharp[piece]);
        }
    }

    private double gapAlong(double[] point, double[] normal, double reach, double[] place) {
        double value = field.interpolateValue(point);
        // The slope tells an interval's two surfaces apart, however close they are.
        int side = Double.isFinite(field.upper) && valueAhead(point, normal, STRIDE, place) > value
                ? LatticeField.ABOVE
                : LatticeField.BELOW;
        double depth = field.getSignedDepth(value, side);
        double sign = depth >= 0 ? 1 : -1;
        for (double walked = 0; walked < reach; walked += STRIDE) {
            double next = field.getSignedDepth(valueAhead(point, normal, sign * (walked + STRIDE), place), side);
            if ((next >= 0) != (depth >= 0)) {
                double gap = walked + STRIDE * depth / (depth - next);
                return gap <= reach ? sign * gap : Double.NaN;
            }
            depth = next;
        }
        return Double.NaN;
    }

    private double valueAhead(double[] point, double[] direction, double distance, double[] place) {
        System.arraycopy(point, 0, place, 0, 3);
        Points.addScaled(place, distance, direction);
        return field.interpolateValue(place);
    }
}
