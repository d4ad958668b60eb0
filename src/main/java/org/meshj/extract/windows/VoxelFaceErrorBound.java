package org.meshj.extract.windows;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.windows.store.FaceCentres;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.optimize.envelope.BallCover;

/**
 * Keeps every interface within the error of the voxel faces that it came from, and them within the error of it.
 *
 * <p>Each voxel face's centre stays near one triangle between the same two labels, by the error less half the face's
 * diagonal. And balls of the error's radius about those centres cover every triangle. So no contact is lost or made.
 * Unlike an envelope it needs no reference surface in memory: each triangle carries its samples from window to window.
 */
final class VoxelFaceErrorBound {
    /** In shortest voxel sides: far above the rounding of positions, far below any real step off a plane. */
    private static final double ROUNDING = 1e-7;

    /** Only the start mesh has samples in two faces, and there one change gathers fewer than this. */
    private static final int MOST_WITH_REPEATS = 40;

    private final TetComplex cells;
    private final WindowLayout layout;
    private final BallCover cover;
    private final double reach;
    private final ClosestPointQuery search = new ClosestPointQuery();

    /** The new triangles of the change that is being judged, and the pair of labels at each. */
    private IntArrayList triangles = new IntArrayList();

    private LongArrayList pairs = new LongArrayList();

    /** The new triangles of one pair, and their centroids. */
    private final IntArrayList ofPair = new IntArrayList();

    private double[] centroids = new double[0];

    /** That pair's samples, and the place in {@link #ofPair} of the triangle that takes each. */
    private final LongArrayList samples = new LongArrayList();

    private int[] takers = new int[0];
    private int[] counts = new int[0];

    /** The samples' positions, triangle by triangle. */
    private double[] positions = new double[0];

    private final double[] point = new double[3];

    VoxelFaceErrorBound(TetComplex cells, WindowLayout layout, double error) {
        this.cells = cells;
        this.layout = layout;
        cover = new BallCover(error);
        double[] sides = layout.side.clone();
        Arrays.sort(sides);
        reach = Math.max(ROUNDING, error - Math.hypot(sides[1], sides[2]) / 2);
    }

    /** Whether the error is too small for any voxel face to leave its plane. */
    boolean requiresCoplanarity() {
        return reach == ROUNDING;
    }

    /**
     * Judges a change, with the vertices in their new places. Each triangle, old or new, has a number for its pair of
     * labels.
     *
     * @param beside faces that stay, and whose samples may help to cover the new triangles
     * @return the samples that each new triangle takes, or null if the change would break the bound
     */
    long @Nullable [][] assignSamples(
            SampleLists old, SampleLists beside, IntArrayList newTriangles, LongArrayList newPairs) {
        triangles = newTriangles;
        pairs = newPairs;
        for (int i = 0; i < pairs.size(); i++) {
            if (!old.pairs.contains(pairs.getLong(i))) {
                return null;
            }
        }
        long[][] taken = new long[pairs.size()][];
        for (int i = 0; i < old.pairs.size(); i++) {
            long pair = old.pairs.getLong(i);
            if (old.pairs.indexOf(pair) == i && !(sharesOut(pair, old, taken) && isCovered(pair, beside, taken))) {
                return null;
            }
        }
        return taken;
    }

    private int vertex(int triangle, int corner) {
        return triangles.getInt(3 * triangle + corner);
    }

    private boolean sharesOut(long pair, SampleLists old, long[][] taken) {
        findTriangles(pair);
        samples.clear();
        old.collectSamples(pair, samples);
        dropRepeats();
        takers = IntArrays.grow(takers, samples.size(), 0);
        for (int sample = 0; sample < samples.size(); sample++) {
            takers[sample] = takerOf(samples.getLong(sample));
            if (takers[sample] < 0) {
                return false;
            }
            counts[takers[sample]]++;
        }
        for (int i = 0; i < ofPair.size(); i++) {
            taken[ofPair.getInt(i)] = new long[counts[i]];
        }
        for (int sample = 0; sample < samples.size(); sample++) {
            taken[ofPair.getInt(takers[sample])][--counts[takers[sample]]] = samples.getLong(sample);
        }
        // A pair without a new triangle would leave its debts to nobody.
        return !ofPair.isEmpty();
    }

    private void findTriangles(long pair) {
        double[] points = cells.getPoints();
        centroids = DoubleArrays.grow(centroids, triangles.size(), 0);
        counts = IntArrays.grow(counts, pairs.size(), 0);
        ofPair.clear();
        for (int triangle = 0; triangle < pairs.size(); triangle++) {
            if (pairs.getLong(triangle) == pair) {
                int a = 3 * vertex(triangle, 0);
                int b = 3 * vertex(triangle, 1);
                int c = 3 * vertex(triangle, 2);
                for (int axis = 0; axis < 3; axis++) {
                    centroids[3 * ofPair.size() + axis] = (points[a + axis] + points[b + axis] + points[c + axis]) / 3;
                }
                counts[ofPair.size()] = 0;
                ofPair.add(triangle);
            }
        }
    }

    private void dropRepeats() {
        if (samples.size() < MOST_WITH_REPEATS) {
            long[] all = samples.elements();
            // A bit for each sample that was seen, which spares nearly all the search.
            long seen = 0;
            int end = 0;
            for (int i = 0; i < samples.size(); i++) {
                long bit = 1L << HashCommon.mix(all[i]);
                if ((seen & bit) == 0 || samples.indexOf(all[i]) >= end) {
                    all[end++] = all[i];
                }
                seen |= bit;
            }
            samples.size(end);
        }
    }

    /** The triangle with the nearest centroid if it is near enough, else the nearest that is; or -1. */
    private int takerOf(long sample) {
        FaceCentres.writePosition(sample, layout, point, 0);
        int taker = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ofPair.size(); i++) {
            double squared = Points.computeSquaredDistance(centroids, i, point);
            taker = squared < least ? i : taker;
            least = squared < least ? squared : least;
        }
        if (taker < 0 || least <= reach * reach) {
            return taker;
        }
        search.reset(point, reach);
        if (offer(taker)) {
            return taker;
        }
        taker = -1;
        for (int i = 0; i < ofPair.size(); i++) {
            taker = offer(i) ? i : taker;
        }
        return taker;
    }

    private boolean offer(int place) {
        int triangle = ofPair.getInt(place);
        return search.testTriangle(cells.getPoints(), vertex(triangle, 0), vertex(triangle, 1), vertex(triangle, 2));
    }

    /** For the triangles that have just taken their samples. */
    private boolean isCovered(long pair, SampleLists beside, long[][] taken) {
        if (requiresCoplanarity()) {
            return ofPair.intStream().allMatch(this::isOnVoxelPlane);
        }
        samples.clear();
        for (int i = 0; i < ofPair.size(); i++) {
            samples.addElements(samples.size(), taken[ofPair.getInt(i)]);
        }
        beside.collectSamples(pair, samples);
        positions = DoubleArrays.grow(positions, 3 * samples.size(), 0);
        for (int sample = 0; sample < samples.size(); sample++) {
            FaceCentres.writePosition(samples.getLong(sample), layout, positions, 3 * sample);
        }
        cover.setCentres(positions, samples.size());
        for (int i = 0, first = 0; i < ofPair.size(); i++) {
            int triangle = ofPair.getInt(i);
            int end = first + taken[triangle].length;
            if (!cover.coversTriangle(
                    cells.getPoints(), vertex(triangle, 0), vertex(triangle, 1), vertex(triangle, 2), first, end)) {
                return false;
            }
            first = end;
        }
        return true;
    }

    private boolean isOnVoxelPlane(int triangle) {
        double[] points = cells.getPoints();
        for (int axis = 0; axis < 3; axis++) {
            double position = points[3 * vertex(triangle, 0) + axis];
            double plane = WindowLayout.isFree(layout.getBoxSides(points, vertex(triangle, 0)), axis)
                    ? Math.rint(position / layout.side[axis]) * layout.side[axis]
                    : position;
            double off = 0;
            for (int corner = 0; corner < 3; corner++) {
                off += Math.abs(points[3 * vertex(triangle, corner) + axis] - plane);
            }
            if (off < ROUNDING) {
                return true;
            }
        }
        return false;
    }
}
