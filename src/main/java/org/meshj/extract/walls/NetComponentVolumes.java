package org.meshj.extract.walls;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.optimize.volume.VolumeSolver;
import org.meshj.task.Task;

/**
 * Runs the {@link VolumeSolver} on the components of a surface net. It corrects what {@link ShrinkageCompensation}
 * cannot: small components, whose nodes are mostly on junction lines, and those whose nodes are stopped by their boxes.
 */
final class NetComponentVolumes implements VolumeSolver.Motion {
    /** A ball of radius 10 has about this many quads. */
    private static final int MAX_SMALL_QUADS = 2000;

    /** Each iteration about halves the residual that clamping to the nodes' boxes leaves. */
    private static final int MAX_ITERATIONS = 8;

    /** In voxels for each quad: a mean offset that changes even a single voxel by less than a fifth of a percent. */
    private static final double TOLERANCE = 3e-4;

    /** A large component within this is skipped. It is then off by 0.2 % if it is a sheet one voxel thick. */
    private static final double LARGE_TOLERANCE = 1e-3;

    private final SurfaceNet net;
    private final NodeDisplacements displacements;
    private final QuadVolumes volumes;
    private final VolumeSolver solver;

    NetComponentVolumes(SurfaceNet net, NodeDisplacements displacements, QuadVolumes volumes) {
        this.net = net;
        this.displacements = displacements;
        this.volumes = volumes;
        solver = new VolumeSolver(net.getNodeCount(), Quads::new, this);
    }

    /** Each component is a list of quad sides. */
    void correctVolumes(int[][] components, Task task) {
        boolean[] isActive = new boolean[components.length];
        task.withoutProgress()
                .forEach(VolumeSolver.STAGE, components.length, i -> isActive[i] = isActive(components[i]));
        int[][] active = IntStream.range(0, components.length)
                .filter(i -> isActive[i])
                .mapToObj(i -> components[i])
                .toArray(int[][]::new);
        double[] tolerances = Arrays.stream(active)
                .mapToDouble(sides -> TOLERANCE * sides.length)
                .toArray();
        solver.solve(active, new double[active.length], tolerances, MAX_ITERATIONS, task.withoutProgress());
    }

    private boolean isActive(int[] sides) {
        return sides.length <= MAX_SMALL_QUADS
                || Math.abs(VolumeSolver.computeVolume(sides, new Quads())) > LARGE_TOLERANCE * sides.length;
    }

    @Override
    public double getMobility(int node, int axis, double direction) {
        return displacements.canMove(node, axis, direction) ? 1 : 0;
    }

    @Override
    public void moveVertices(BitSet nodes, float[] steps) {
        for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
            for (int axis = 0; axis < 3; axis++) {
                displacements.moveNode(node, axis, steps[3 * node + axis]);
            }
        }
    }

    /** Volumes are in voxels, and relative to the targets of {@link QuadVolumes}. */
    private final class Quads implements VolumeSolver.Facets {
        private final BilinearQuad shape = new BilinearQuad(net, displacements);

        @Override
        public int getCornerCount() {
            return 4;
        }

        @Override
        public void getVertices(int quad, int[] nodes) {
            net.getQuadNodes(quad, nodes);
        }

        @Override
        public double computeVolumeTerm(int quad, int apex) {
            shape.loadQuad(quad);
            return volumes.getExcess(quad, shape);
        }

        @Override
        public void computeGradientTerm(int quad, double[] gradient) {
            shape.loadQuad(quad);
            gradient[shape.u] = shape.computeAreaU(1) / 4;
            gradient[shape.v] = shape.computeAreaV(1) / 4;
            gradient[shape.w] = shape.computeAreaW(1) / 4;
        }
    }
}
