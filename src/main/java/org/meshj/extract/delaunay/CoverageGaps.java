package org.meshj.extract.delaunay;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.extract.delaunay.topology.HomotopicDeformation;
import org.meshj.extract.delaunay.topology.TetrahedronComponents;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.image.region.Regions;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/** Where the labelled cells lose, shorten, break or merge the image's pieces. */
final class CoverageGaps {
    /** As a share of δ: how far a voxel may lie from the voxels of its piece that the mesh covers. */
    private static final double REACH = 0.8;

    /** A break is bridged in steps of the least spacing, a quarter of a voxel. */
    private static final int BRIDGE_STEPS = 4;

    /** Points that must get their label, as x, y and z: in pieces that are absent, and in others. */
    final DoubleArrayList inLostComponents = new DoubleArrayList();

    final DoubleArrayList inThinParts = new DoubleArrayList();

    private final RegionSampler sampler;
    private final Regions regions;
    private final VoxelComponents pieces;
    private final CellRaster raster;
    private final TetrahedronComponents parts;

    /** For missed voxels, the nearest covered voxel of their piece. */
    private final Int2IntOpenHashMap sources = new Int2IntOpenHashMap();

    /** For each piece that no cell stands for, its deepest voxel. */
    private final Int2IntOpenHashMap lostPieces = new Int2IntOpenHashMap();

    /** The parts that hold a voxel of their label. */
    private final BitSet settled = new BitSet();

    private final double[] from = new double[3];
    private final double[] point = new double[3];

    CoverageGaps(RegionSampler sampler, CellRaster raster, Task task) {
        this.sampler = sampler;
        this.raster = raster;
        regions = sampler.regions;
        pieces = regions.getComponents();
        raster.updateRaster(task);
        parts = new TetrahedronComponents(sampler.cells, task);
        reachMissedVoxels(task);
        findBreaks(task);
        findChangesOfTopology(task);
    }

    /** Other than the background's. */
    int countLostComponents() {
        return (int) lostPieces
                .keySet()
                .intStream()
                .filter(piece -> pieces.getLabel(piece) != 0)
                .count();
    }

    /** For pieces so small that they hold no circumcentre, however densely they are sampled. */
    void claimCellsOfLostComponents() {
        for (int voxel : lostPieces.values().toIntArray()) {
            if (regions.getLabel(voxel) != 0) {
                sampler.cells.setLabel(raster.getCell(voxel), regions.getLabel(voxel));
                sampler.changed.set(raster.getCell(voxel), true);
            }
        }
    }

    /** Components that hold no voxel of their label are artefacts of the sampling. */
    void absorbSpuriousComponents() {
        parts.absorbUnsettled(settled);
    }

    /** Spreads from the covered voxels through the missed ones of the same piece, breadth first. */
    private void reachMissedVoxels(Task task) {
        int[] missed = raster.missed.toIntArray();
        int[] beside = new int[missed.length];
        task.withoutProgress().forEachRange(CellRaster.STAGE, missed.length, (start, end) -> {
            for (int i = start; i < end; i++) {
                beside[i] = coveredNeighbour(missed[i]);
            }
        });
        IntArrayList queue = new IntArrayList(missed.length);
        for (int i = 0; i < missed.length; i++) {
            if (beside[i] >= 0) {
                sources.put(missed[i], beside[i]);
                queue.add(missed[i]);
            }
        }
        for (int i = 0; i < queue.size() && queue.size() < missed.length; i++) {
            task.pollCancellation(i);
            spreadFrom(queue.getInt(i), queue);
        }
        for (int i = 0; i < missed.length; i++) {
            if (beside[i] < 0 && !sources.containsKey(missed[i])) {
                addLost(missed[i]);
            }
        }
    }

    /** Of the same piece; or -1. */
    private int coveredNeighbour(int voxel) {
        for (int face = 0; face < Cube.FACES; face++) {
            int next = neighbourInPiece(voxel, face);
            if (next >= 0 && !raster.isMissed(next)) {
                return next;
            }
        }
        return -1;
    }

    private void spreadFrom(int voxel, IntArrayList queue) {
        for (int face = 0; face < Cube.FACES; face++) {
            int next = neighbourInPiece(voxel, face);
            if (next >= 0 && raster.isMissed(next) && !sources.containsKey(next)) {
                sources.put(next, sources.get(voxel));
                queue.add(next);
                regions.getCentre(sources.get(next), from);
                regions.getCentre(next, point);
                if (Points.computeDistance(from, point)
                        > REACH * sampler.spacing.getComponentSpacing(pieces.getComponent(next))) {
                    add(point, inThinParts);
                }
            }
        }
    }

    private void addLost(int voxel) {
        if (regions.getWeight(voxel) >= regions.getWeight(lostPieces.getOrDefault(pieces.getComponent(voxel), voxel))) {
            lostPieces.put(pieces.getComponent(voxel), voxel);
        }
        regions.getCentre(voxel, point);
        add(point, inLostComponents);
    }

    private int neighbourInPiece(int voxel, int face) {
        int next = regions.getNeighbour(voxel, face);
        return next >= 0 && pieces.getComponent(next) == pieces.getComponent(voxel) ? next : -1;
    }

    /** Neighbouring voxels of one piece that belong to different parts. Only pieces with several parts have any. */
    private void findBreaks(Task task) {
        int[] partOfPiece = new int[pieces.getCount()];
        Arrays.fill(partOfPiece, -1);
        BitSet inMinorPart = new BitSet();
        IntArrayList[] runs = new IntArrayList[regions.getSize(2)];
        task.withoutProgress().forEach(CellRaster.STAGE, runs.length, z -> runs[z] = runsIn(z));
        for (IntArrayList starts : runs) {
            for (int i = 0; i + 1 < starts.size(); i++) {
                int voxel = starts.getInt(i);
                int part = partOf(voxel);
                if (part >= 0) {
                    settled.set(part);
                    int piece = pieces.getComponent(voxel);
                    partOfPiece[piece] = partOfPiece[piece] < 0 ? part : partOfPiece[piece];
                    if (part != partOfPiece[piece]) {
                        inMinorPart.set(voxel, starts.getInt(i + 1));
                    }
                }
            }
        }
        inMinorPart.stream().forEach(this::findBreaksAt);
    }

    /** The voxels of a slice at which the piece or the part changes, and then the end of the slice. */
    private IntArrayList runsIn(int z) {
        IntArrayList starts = new IntArrayList();
        int end = (z + 1) * regions.getStride(2);
        for (int voxel = z * regions.getStride(2), piece = -1, part = -1; voxel < end; voxel = nextRun(voxel, end)) {
            int own = partOf(voxel);
            if (pieces.getComponent(voxel) != piece || own != part) {
                starts.add(voxel);
                piece = pieces.getComponent(voxel);
                part = own;
            }
        }
        starts.add(end);
        return starts;
    }

    /** The voxels up to there have the same piece and part. */
    private int nextRun(int voxel, int end) {
        int next = voxel + 1;
        if (!raster.isMissed(voxel)) {
            int cell = raster.getCell(voxel);
            int piece = pieces.getComponent(voxel);
            while (next < end && raster.getCell(next) == cell && pieces.getComponent(next) == piece) {
                next++;
            }
        }
        return next;
    }

    private void findBreaksAt(int voxel) {
        for (int face = 0; face < Cube.FACES; face++) {
            int next = neighbourInPiece(voxel, face);
            if (next >= 0 && partOf(next) != partOf(voxel)) {
                regions.getCentre(voxel, from);
                double[] to = new double[3];
                regions.getCentre(next, to);
                for (int step = 0; step <= BRIDGE_STEPS; step++) {
                    Points.interpolate(from, to, (double) step / BRIDGE_STEPS, point);
                    add(point, inThinParts);
                }
            }
        }
    }

    /** The part that covers a voxel or its source; -1 in a lost piece. */
    private int partOf(int voxel) {
        int covered = raster.isMissed(voxel) ? sources.getOrDefault(voxel, -1) : voxel;
        return covered < 0 ? -1 : parts.getComponent(raster.getCell(covered));
    }

    private void findChangesOfTopology(Task task) {
        for (int voxel : new HomotopicDeformation(regions, raster.missed, regions::getLabel, raster::getLabel, task)
                .getRejectedVoxels()) {
            regions.getCentre(voxel, point);
            add(point, inThinParts);
        }
    }

    private static void add(double[] place, DoubleArrayList list) {
        list.addElements(list.size(), place);
    }
}
