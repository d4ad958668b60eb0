package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Angles;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.tetrahedron.ParallelBlockEditor;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.task.Block;
import org.meshj.task.BlockScheduler;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/**
 * Improves the tetrahedra of a {@linkplain TetComplexes#closeBoundary closed} complex. It aims at the dihedral angle
 * {@code goalAngle} and enforces {@code minAngle}; only for the latter may a vertex leave its interface.
 *
 * <p>Each cell below a target quality has a steeply rising penalty. An edit is committed only if it lowers the total,
 * so none inverts a cell. The operations are those of Klingner and Shewchuk, "Aggressive Tetrahedral Mesh Improvement",
 * extended to interfaces between labels. None changes a label's topology.
 */
public final class TetMeshOptimizer {
    /** Each round may bisect an edge outside the envelope, so these take it far below a voxel. */
    private static final int RESTORING_ROUNDS = 6;

    /** Preserves the bound when a file rounds the coordinates. */
    private static final double ROUNDING_MARGIN_DEGREES = 0.5;

    /** In edges of the bad cells. A transaction seldom extends beyond three, and a block's territory to five. */
    private static final double BLOCK_WIDTH = 10;

    private static final String STAGE = "Improving tetrahedra";

    private final double goalAngle;
    private final double minAngle;
    private final TetComplex cells;
    private final InterfaceGeometry interfaces;
    private final QualityPenalty quality;
    private final Map<Integer, double[]> anchors = new ConcurrentHashMap<>();

    /** Null if the complex has a background, whose cells rule out self-intersections. */
    @Nullable
    private BoundaryBuckets boundaryBuckets;

    /** Contains every labelled cell below the goal angle. */
    private final BitSet candidateCells = new BitSet();

    /** The angles are in degrees. */
    public TetMeshOptimizer(TetComplex cells, InterfaceGeometry interfaces, double goalAngle, double minAngle) {
        this.goalAngle = goalAngle;
        this.minAngle = minAngle;
        this.cells = cells;
        this.interfaces = interfaces;
        quality = new QualityPenalty(cells, minAngle);
    }

    /** Returns, in ascending order, the offset of each vertex that had to leave its interface. */
    public double[] optimize(Task task) {
        double goalScore = getGoalScore();
        IntArrayList badCells = task.select(STAGE, cells.getCellLimit(), cell -> isBelow(cell, goalScore));
        badCells.forEach((int cell) -> candidateCells.set(cell));
        IntArrayList cones = interfaces.hasBackground() ? new IntArrayList() : TetComplexes.findConeCells(cells, task);
        BlockScheduler blocks = new BlockScheduler(
                TetComplexes.computeBoundingBox(cells, cones.isEmpty() ? badCells : cones),
                Math.max(BLOCK_WIDTH * computeMeanEdgeLength(badCells), BoundaryBuckets.leastBlockWidth(cells, cones)));
        boundaryBuckets = interfaces.hasBackground() ? null : new BoundaryBuckets(cells, cones, blocks, task);
        ParallelBlockEditor editor = new ParallelBlockEditor(cells, blocks, task);
        for (OptimizerPass pass : OptimizerPass.createSchedule(goalAngle, minAngle)) {
            editor.run(STAGE, findBadCells(pass, task), new PassEdits(editor, pass), task);
        }
        double[] offsets = anchors.entrySet().stream()
                .filter(anchor -> cells.getIncidentCell(anchor.getKey()) != TetComplex.NONE)
                .mapToDouble(anchor ->
                        Math.sqrt(Points.computeSquaredDistance(cells.getPoints(), anchor.getKey(), anchor.getValue())))
                .sorted()
                .toArray();
        if (offsets.length > 0) {
            task.log("For the sake of the angles, " + Numbers.formatCount(offsets.length, "point")
                    + " moved off the surface.");
        }
        return offsets;
    }

    /** For later moves in the mesh that was built from the complex: cells may degrade to just above the minimum. */
    public MoveConstraint createMinAngleConstraint(Mesh mesh, Task task) {
        return createAngleConstraint(minAngle + ROUNDING_MARGIN_DEGREES, mesh, task);
    }

    /** For small moves: cells that have reached the goal angle keep it, and the others get no worse. */
    public MoveConstraint createGoalAngleConstraint(Mesh mesh, Task task) {
        return createAngleConstraint(goalAngle + OptimizerPass.MARGIN_DEGREES, mesh, task);
    }

    /** The result does not refer to the complex, so that its memory can be reclaimed. */
    private MoveConstraint createAngleConstraint(double degrees, Mesh mesh, Task task) {
        TetrahedronQuality shape = new TetrahedronQuality(minAngle);
        return new MinQualityConstraint(
                mesh, cell -> shape.computeScore(mesh, cell), Angles.computeSine(degrees), task);
    }

    /**
     * After {@link #optimize}: moves the boundary back into its envelope, as far as the minimum angle permits.
     *
     * @return the maximum relative distance of the boundary if that exceeds 1; else 0
     */
    public double restoreTolerance(Task task) {
        EditTransaction edits = createTransaction(cells);
        TetrahedronRepair repair = new TetrahedronRepair(edits, OptimizerPass.createRestoringPass(minAngle));
        BitSet unchecked = new BitSet();
        unchecked.set(0, cells.getVertexCount());
        edits.modifiedVertices = unchecked;
        Long2DoubleOpenHashMap violations = edits.envelope.findViolatingEdges(unchecked, task);
        for (int round = 0; round < RESTORING_ROUNDS && !violations.isEmpty(); round++) {
            for (long edge : violations.keySet().toLongArray()) {
                task.checkCancelled();
                repair.projectEdgeToSurface((int) (edge >> Integer.SIZE), (int) edge, round);
            }
            violations = edits.envelope.findViolatingEdges(unchecked, task);
        }
        return violations.values().doubleStream().max().orElse(0);
    }

    private EditTransaction createTransaction(TetComplex part) {
        EditTransaction edits = new EditTransaction(part, interfaces.copyForThread(), minAngle);
        edits.anchors = anchors;
        edits.boundary =
                boundaryBuckets == null ? null : new BoundaryIntersectionConstraint(part, boundaryBuckets, interfaces);
        return edits;
    }

    private double getGoalScore() {
        return Angles.computeSine(goalAngle + OptimizerPass.MARGIN_DEGREES);
    }

    private boolean isBelow(int cell, double score) {
        return cells.isInside(cell) && cells.getLabel(cell) != 0 && quality.computeScore(cell) < score;
    }

    /** Also removes the candidates that have reached the goal. */
    private IntArrayList findBadCells(OptimizerPass pass, Task task) {
        int[] candidates = candidateCells.stream().toArray();
        double goalScore = getGoalScore();
        double threshold = Angles.computeSine(pass.thresholdAngle);
        candidateCells.clear();
        IntArrayList badCells = new IntArrayList();
        for (int i : task.withoutProgress()
                .select(STAGE, candidates.length, i -> isBelow(candidates[i], goalScore))
                .toIntArray()) {
            candidateCells.set(candidates[i]);
            if (threshold >= goalScore || isBelow(candidates[i], threshold)) {
                badCells.add(candidates[i]);
            }
        }
        return badCells;
    }

    private double computeMeanEdgeLength(IntArrayList cellList) {
        double sum = 0;
        for (int i = 0; i < cellList.size(); i++) {
            int first = getCorner(cellList.getInt(i), 0);
            sum += Math.sqrt(Points.computeSquaredDistance(
                    cells.getPoints(), cells.getVertex(first), cells.getVertex(first + 1)));
        }
        return cellList.isEmpty() ? Double.POSITIVE_INFINITY : sum / cellList.size();
    }

    /** Repairs each bad cell once. */
    private final class PassEdits implements ParallelBlockEditor.BlockOperation {
        /** A transaction retains the cells that it replaced, and each of its repairs replaces about one star. */
        private static final int STAR_SIZE = 32;

        private final ParallelBlockEditor editor;
        private final OptimizerPass pass;

        PassEdits(ParallelBlockEditor editor, OptimizerPass pass) {
            this.editor = editor;
            this.pass = pass;
        }

        @Override
        public int getBucket(int cell) {
            return editor.getCellBucket(cell);
        }

        @Override
        public int getSpareCellCount(Block block) {
            return (pass.maxRepairCount == 0 ? 2 : STAR_SIZE / 4) * block.items.size()
                    + STAR_SIZE * (pass.maxRepairCount + 4);
        }

        @Override
        public int getSpareVertexCount(Block block) {
            return pass.maxRepairCount == 0 ? 0 : block.items.size() + 1;
        }

        @Override
        public void ensureCapacity() {
            if (boundaryBuckets != null) {
                boundaryBuckets.makeRoom();
            }
        }

        @Override
        public ParallelBlockEditor.BlockWorker createWorker(TetComplex part, Block block) {
            IntArrayList ownedCells = ParallelBlockEditor.getOwnedCells(part, block);
            TetrahedronRepair repair = new TetrahedronRepair(createTransaction(part), pass);
            return new ParallelBlockEditor.BlockWorker() {
                @Override
                public void run(Task task) {
                    for (int i = 0; i < ownedCells.size(); i++) {
                        task.checkCancelled();
                        if (!repair.improveCell(ownedCells.getInt(i))) {
                            block.defer(ownedCells.getInt(i));
                        }
                    }
                }

                @Override
                public void mergeResults() {
                    repair.modifiedCells.forEach((int cell) -> candidateCells.set(cell));
                }
            };
        }
    }
}
