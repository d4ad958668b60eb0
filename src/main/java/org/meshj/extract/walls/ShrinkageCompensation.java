package org.meshj.extract.walls;

import static org.meshj.extract.walls.net.SurfaceNet.HIGH;
import static org.meshj.extract.walls.net.SurfaceNet.IN_ONE_INTERFACE_SHIFT;
import static org.meshj.extract.walls.net.SurfaceNet.LOW;

import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.optimize.volume.VolumeSolver;
import org.meshj.task.Task;

/**
 * Restores the volume that smoothing moved across each interface: first locally, so that thin parts of a large
 * component keep theirs, and then uniformly over each patch. All values are in voxels, in the fixed point of {@link
 * PackedVectors}, whose sums do not depend on their order.
 *
 * <p>It does not use {@link VolumeSolver}: patches share no movable node, so each is one division in a parallel pass.
 */
final class ShrinkageCompensation {
    private static final String STAGE = VolumeSolver.STAGE;

    /** The volume is nearly linear in the offset, so the residual after two iterations is negligible. */
    private static final int UNIFORM_ITERATIONS = 2;

    /** Above this anisotropy, smoothing removes so much volume that restoring it leaves dents. */
    private static final double MAX_UNSMOOTHED_ANISOTROPY = 1.5;

    /**
     * The diffusion time for each unit of squared anisotropy, and its range. The diffusion radius is about twice that
     * of the smoothing, so as not to undo it.
     */
    private static final double DIFFUSION_TIME = 10.24;

    private static final double MIN_DIFFUSION_TIME = 25.6;
    private static final double MAX_DIFFUSION_TIME = 640;

    /**
     * Below this length of its area vector, a node's quads face in opposite directions and its normal is unreliable.
     */
    private static final int MIN_AREA = PackedVectors.ONE / 10;

    /** In voxels; greater than the width of any node's box. */
    private static final float MAX_OFFSET = 2;

    /** The area to which a patch's gain is scaled, which preserves the precision of a small gain. */
    private static final int REFERENCE_AREA = 1 << 20;

    private final SurfaceNet net;
    private final NodeDisplacements displacements;
    private final QuadDiagonals diagonals;
    private final Task task;
    private final InterfacePatches patches;
    private final QuadVolumes volumes;

    /** For each node, the gradient of the volume of the label with the lower id: a quarter of its quads' areas. */
    private final long[] normals;

    /** For each node, its fraction of the volume that this label has gained; then a pair of a gain and an area. */
    private long[] gainsAndAreas;

    /** The fraction of the nodes' displacements at which the normals are evaluated. */
    private float normalFraction;

    ShrinkageCompensation(
            SurfaceNet net,
            NodeDisplacements displacements,
            QuadDiagonals diagonals,
            InterfacePatches patches,
            QuadVolumes volumes,
            Task task) {
        this.net = net;
        this.displacements = displacements;
        this.diagonals = diagonals;
        this.task = task;
        this.patches = patches;
        this.volumes = volumes;
        normals = new long[net.getNodeCount()];
        gainsAndAreas = new long[net.getNodeCount()];
    }

    /** For a net that has just been smoothed. */
    void correctSmoothing(NetSmoothing smoothing) {
        correctLocally(0.5f);
        if (net.grid.getAnisotropy() > MAX_UNSMOOTHED_ANISOTROPY) {
            smoothing.smoothResidual();
        }
        correctUniformly();
    }

    /** For a net that is close to its target volumes. */
    void correctPlacement() {
        correctLocally(1);
        correctUniformly();
    }

    private void correctLocally(float fraction) {
        double anisotropy = net.grid.getAnisotropy();
        measureNodes(fraction, 0);
        double time =
                Math.max(MIN_DIFFUSION_TIME, Math.min(MAX_DIFFUSION_TIME, DIFFUSION_TIME * anisotropy * anisotropy));
        task.withoutProgress().forEachRange(STAGE, net.getNodeCount(), this::addAreas);
        gainsAndAreas = patches.diffusePairs(gainsAndAreas, time);
        task.withoutProgress().forEachRange(STAGE, net.getNodeCount(), this::offsetNodes);
    }

    private void correctUniformly() {
        for (int iteration = 1; iteration <= UNIFORM_ITERATIONS; iteration++) {
            if (iteration == UNIFORM_ITERATIONS) {
                // The last iteration restores the volume that this removes, and is too small to tangle many quads.
                NetUntangling.run(net, displacements, diagonals, task);
            }
            measureNodes(1, iteration);
            long[] sums = new long[2 * patches.getPatchCount()];
            task.withSingleThread()
                    .forEachRange(STAGE, net.getNodeCount(), (start, end) -> sumOverPatches(sums, start, end));
            long[] pairOfPatch = new long[patches.getPatchCount()];
            for (int patch = 1; patch < pairOfPatch.length; patch++) {
                double area = Math.max(MIN_AREA, sums[2 * patch + 1]);
                pairOfPatch[patch] = InterfacePatches.packPair(
                        Math.round(
                                REFERENCE_AREA * Math.max(-MAX_OFFSET, Math.min(MAX_OFFSET, sums[2 * patch] / area))),
                        REFERENCE_AREA);
            }
            task.withoutProgress().forEachRange(STAGE, net.getNodeCount(), (start, end) -> {
                copyFromPatches(pairOfPatch, start, end);
                offsetNodes(start, end);
            });
        }
    }

    private void measureNodes(float fraction, int iteration) {
        task.reportProgress(STAGE, (double) iteration / (UNIFORM_ITERATIONS + 1));
        normalFraction = fraction;
        net.forEachIndependentQuadRange(STAGE, task.withoutProgress(), this::measureQuads);
    }

    private void measureQuads(int start, int end) {
        BilinearQuad shape = new BilinearQuad(net, displacements);
        for (int quad = start; quad < end; quad++) {
            measureQuad(quad, shape);
        }
    }

    private void measureQuad(int quad, BilinearQuad shape) {
        shape.loadQuad(quad);
        int[] nodes = shape.nodes;
        int movableCount =
                getMovableBit(nodes[0]) + getMovableBit(nodes[1]) + getMovableBit(nodes[2]) + getMovableBit(nodes[3]);
        int sign = 1 | (int) (((long) net.getLabel(quad, HIGH) - net.getLabel(quad, LOW)) >> 63);
        float gain = sign * volumes.getExcess(quad, shape) / Math.max(1, movableCount);
        long normal = sign * shape.computeNodeAreaVector(normalFraction);
        int fixedGain = PackedVectors.toFixedPoint(gain);
        addToNode(nodes[0], fixedGain, normal);
        addToNode(nodes[1], fixedGain, normal);
        addToNode(nodes[2], fixedGain, normal);
        addToNode(nodes[3], fixedGain, normal);
    }

    private void addToNode(int node, int gain, long normal) {
        int movableMask = -getMovableBit(node);
        gainsAndAreas[node] += gain & movableMask;
        normals[node] += normal & movableMask;
    }

    private int getMovableBit(int node) {
        return (net.flags[node] >> IN_ONE_INTERFACE_SHIFT) & 1;
    }

    /** Packs each gain with its area. Both are weighted for diffusion, and rescaled to about their magnitude. */
    private void addAreas(int start, int end) {
        for (int node = start; node < end; node++) {
            long weight = 4L * patches.getWeight(node);
            gainsAndAreas[node] = InterfacePatches.packPair(
                    PackedVectors.roundProducts(weight * gainsAndAreas[node]),
                    PackedVectors.roundProducts(weight * computeArea(normals[node])));
        }
    }

    private void sumOverPatches(long[] sums, int start, int end) {
        for (int node = start; node < end; node++) {
            sums[2 * patches.ofNode[node] + 1] += computeArea(normals[node]);
            sums[2 * patches.ofNode[node]] += gainsAndAreas[node];
        }
    }

    private void copyFromPatches(long[] pairOfPatch, int start, int end) {
        for (int node = start; node < end; node++) {
            gainsAndAreas[node] = pairOfPatch[patches.ofNode[node]];
        }
    }

    /** Moves nodes along their normals by their gains over their areas, and clears them for the next measurement. */
    private void offsetNodes(int start, int end) {
        for (int node = start; node < end; node++) {
            long normal = normals[node];
            float nearbyArea = Math.max(MIN_AREA, InterfacePatches.getSecond(gainsAndAreas[node]));
            float offset = Math.max(
                    -MAX_OFFSET, Math.min(MAX_OFFSET, InterfacePatches.getFirst(gainsAndAreas[node]) / nearbyArea));
            int factor = (int)
                    (-offset * PackedVectors.ONE * PackedVectors.UNIT_FACTOR / Math.max(MIN_AREA, computeArea(normal)));
            displacements.moveNode(node, PackedVectors.scaleVector(normal, factor));
            gainsAndAreas[node] = 0;
            normals[node] = 0;
        }
    }

    private static int computeArea(long normal) {
        long x = PackedVectors.getX(normal);
        long y = PackedVectors.getY(normal);
        long z = PackedVectors.getZ(normal);
        return (int) Math.sqrt((double) (x * x + y * y + z * z));
    }
}
