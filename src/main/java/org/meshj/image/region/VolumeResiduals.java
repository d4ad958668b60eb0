package org.meshj.image.region;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;

/**
 * How much more than its voxels each piece encloses, in voxels, and how that responds to the logarithm of its weights.
 * Both are known for the whole piece, and for its patch in each block of cells.
 */
final class VolumeResiduals {
    /**
     * A block's side is at least so many of the shortest voxel sides, and of the longest. The mean over three blocks is
     * then wider than the smoothing, and does not bring the staircase back.
     */
    private static final double BLOCK_IN_SHORTEST = 4;

    private static final double BLOCK_IN_LONGEST = 2;

    /** A patch's wall to another label is pushed from both sides, or from one. This lies between. */
    private static final double SHARED_RESPONSE = 1.5;

    final double[] gains;
    final double[] responses;

    /** The walls between labels, by piece: the piece beyond, and the wall's part of the response. */
    private final int[] firstWall;

    private final int[] piecesBeyond;
    private final double[] wallResponses;

    private final int[] blockSize = new int[3];
    private final int blocksInRow;

    /** One for each layer of blocks. */
    private final Slab[] slabs;

    /** Measures the pieces that are wanted; others read as 0. */
    VolumeResiduals(
            Regions regions,
            InterfaceCells cells,
            Supplier<VolumeFractionMeasure> measures,
            IntPredicate wanted,
            Task task) {
        double longest = Math.max(regions.getSpacing(0), Math.max(regions.getSpacing(1), regions.getSpacing(2)));
        for (int axis = 0; axis < 3; axis++) {
            double side = Math.max(BLOCK_IN_SHORTEST, BLOCK_IN_LONGEST * longest) / regions.getSpacing(axis);
            blockSize[axis] = (int) Math.min(regions.getSize(axis) + 1, Math.round(side));
        }
        // One to spare, so that no block's neighbour is in another row.
        blocksInRow = regions.getSize(0) / blockSize[0] + 2;
        slabs = new Slab[regions.getSize(2) / blockSize[2] + 1];
        task.forEach(
                "Measuring volumes", slabs.length, i -> slabs[i] = measure(i, cells, measures.get(), wanted, task));
        gains = new double[regions.getComponents().getCount()];
        responses = new double[gains.length];
        Long2DoubleOpenHashMap walls = new Long2DoubleOpenHashMap();
        for (Slab slab : slabs) {
            for (int patch = 0; patch < slab.pieces.size(); patch++) {
                gains[slab.pieces.getInt(patch)] += slab.gains.getDouble(patch);
                responses[slab.pieces.getInt(patch)] += slab.responses.getDouble(patch);
            }
            slab.walls.long2DoubleEntrySet().forEach(wall -> walls.addTo(wall.getLongKey(), wall.getDoubleValue()));
        }
        long[] pairs = walls.keySet().toLongArray();
        Arrays.sort(pairs);
        piecesBeyond = Arrays.stream(pairs).mapToInt(pair -> (int) pair).toArray();
        wallResponses = Arrays.stream(pairs).mapToDouble(walls::get).toArray();
        firstWall = new int[gains.length + 1];
        for (int wall = 0; wall < pairs.length; wall++) {
            int piece = (int) (pairs[wall] >> Integer.SIZE);
            firstWall[piece + 1]++;
            responses[piece] -= (SHARED_RESPONSE - 1) * wallResponses[wall];
        }
        for (int piece = 0; piece < gains.length; piece++) {
            firstWall[piece + 1] += firstWall[piece];
        }
    }

    boolean hasSharedInterfaces() {
        return piecesBeyond.length > 0;
    }

    /** The volume that a piece loses to the steps of its neighbours. */
    double computeNeighbourLoss(int piece, double[] steps) {
        double taken = 0;
        for (int wall = firstWall[piece]; wall < firstWall[piece + 1]; wall++) {
            taken += wallResponses[wall] * steps[piecesBeyond[wall]];
        }
        return taken;
    }

    /** Names a piece's patch within a slab. */
    long getPatchKey(int piece, int x, int y) {
        return ((long) piece << Integer.SIZE) + (y / blockSize[1] + 1L) * blocksInRow + x / blockSize[0] + 1;
    }

    int getSlabCount() {
        return slabs.length;
    }

    /** The first layer of a slab, or the one after the last. */
    int getSlabStart(int slab) {
        return slab * blockSize[2];
    }

    /** The gain over the response, of a patch and its piece's patches around it, weighted 1, 2, 1 along each axis. */
    double computeLocalExcess(long patch, int slab) {
        double gain = 0;
        double response = 0;
        for (int z = Math.max(0, slab - 1); z <= Math.min(slabs.length - 1, slab + 1); z++) {
            for (int y = -1; y <= 1; y++) {
                for (int x = -1; x <= 1; x++) {
                    int found = slabs[z].numbers.getOrDefault(patch + (long) y * blocksInRow + x, -1);
                    if (found >= 0) {
                        int weight = (2 - Math.abs(x)) * (2 - Math.abs(y)) * (2 - Math.abs(z - slab));
                        gain += weight * slabs[z].gains.getDouble(found);
                        response += weight * slabs[z].responses.getDouble(found);
                    }
                }
            }
        }
        return response > 0 ? gain / response : 0;
    }

    private Slab measure(
            int number, InterfaceCells cells, VolumeFractionMeasure measure, IntPredicate wanted, Task task) {
        Slab slab = new Slab();
        InterfaceCells.Cursor cell = cells.new Cursor();
        for (int z = getSlabStart(number); z < Math.min(cells.getLayerCount(), getSlabStart(number + 1)); z++) {
            task.checkCancelled();
            for (int place : cells.getLayer(z)) {
                cell.loadCell(place, z);
                for (int corner = 0, seen = 0; corner < Cube.CORNERS; corner++) {
                    int label = cell.labels[corner];
                    if (label != 0 && (seen >> corner & 1) == 0 && wanted.test(cell.cornerComponents[corner])) {
                        seen |= add(cell, corner, measure, slab);
                    }
                }
            }
        }
        return slab;
    }

    /** Adds what a corner's piece gains in the cell, and returns that piece's corners. */
    private int add(InterfaceCells.Cursor cell, int first, VolumeFractionMeasure measure, Slab slab) {
        int piece = cell.cornerComponents[first];
        int label = cell.labels[first];
        int own = 0;
        double ownWeight = 0;
        double labelWeight = 0;
        double response = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            labelWeight += cell.labels[corner] == label ? cell.weights[corner] : 0;
            if (cell.cornerComponents[corner] == piece) {
                own |= 1 << corner;
                ownWeight += cell.weights[corner];
                response += responseAt(cell, corner, slab);
            }
        }
        // Pieces of one label that meet in a cell divide its share by their weights.
        double share = measure.computeFraction(label, cell.labels, cell.weights) * ownWeight / labelWeight;
        double gain = share - (double) Integer.bitCount(own) / Cube.CORNERS;
        slab.add(getPatchKey(piece, cell.x, cell.y), piece, cell.getVolume() * gain, response);
        return own;
    }

    /** A crossing at the share t of an edge moves by t (1 - t). It stands for one voxel face, in four cells. */
    private static double responseAt(InterfaceCells.Cursor cell, int corner, Slab slab) {
        double response = 0;
        for (int axis = 0; axis < 3; axis++) {
            int other = corner ^ (1 << axis);
            if (cell.labels[other] != cell.labels[corner]) {
                double share = cell.weights[corner] / (cell.weights[corner] + cell.weights[other]);
                double part = cell.getVolume() * share * (1 - share) / 4;
                response += cell.labels[other] == 0 ? part : SHARED_RESPONSE * part;
                if (cell.labels[other] != 0) {
                    slab.walls.addTo(
                            ((long) cell.cornerComponents[corner] << Integer.SIZE) + cell.cornerComponents[other],
                            part);
                }
            }
        }
        return response;
    }

    private static final class Slab {
        final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        final Long2DoubleOpenHashMap walls = new Long2DoubleOpenHashMap();
        final IntArrayList pieces = new IntArrayList();
        final DoubleArrayList gains = new DoubleArrayList();
        final DoubleArrayList responses = new DoubleArrayList();

        void add(long patch, int piece, double gain, double response) {
            int number = numbers.getOrDefault(patch, -1);
            if (number < 0) {
                numbers.put(patch, pieces.size());
                pieces.add(piece);
                gains.add(gain);
                responses.add(response);
            } else {
                gains.elements()[number] += gain;
                responses.elements()[number] += response;
            }
        }
    }
}
