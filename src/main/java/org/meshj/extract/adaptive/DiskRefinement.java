package org.meshj.extract.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.image.Grid;
import org.meshj.mesh.EdgeBisection;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.envelope.EnvelopeEditConstraint;
import org.meshj.task.Task;

/** Stages one and two of the paper, for one label: halves disks until their dual is right, and then near enough. */
final class DiskRefinement {
    static final double MIN_ASPECT_RATIO = 0.3;

    /** In shortest voxel sides. Below this radius, polishing mends a triangle's shape with fewer new vertices. */
    private static final double FINEST_FOR_SHAPE = 3;

    /** No edge of the graph gets shorter. */
    private static final double FINEST_EDGE = 0.5;

    /** For a triangle that faces away from its cells, as one at the edge of a blade does at any size. */
    private static final double FINEST_FOR_FOLDS = 0.6;

    /** For all other faults: until a cell is a single node. The dual of three such cells is a triangle of the graph. */
    private static final double FINEST = 0;

    /** The shortest side of a voxel that is taller than this counts as longer, or its walls would take without end. */
    private static final double TALLEST = 6;

    /**
     * Halving a disk leaves room for three more. With its neighbours' balance and topology, it can be four times that.
     */
    private static final int USUAL_NEW_DISKS = 3;

    private static final int MOST_NEW_DISKS = 12;

    /** Of {@code max_vertices}. The rest is for the disks that a sound mesh needs in any case. */
    private static final double VERTEX_BUDGET = 0.95;

    /** Looking at a triangle or a disk takes as long as so many ticks of the task. */
    private static final int WORK = 16;

    private final Isosurface surface;
    private final AdaptiveConstraints constraints;
    private final double share;
    private final double voxelSide;
    private final Task task;
    private final VoronoiCovering covering;
    private final BitSet faulty = new BitSet();
    private final double[] normal = new double[3];
    private int[] nodesInCell = new int[0];
    private DualMesh dual;

    /** The disks whose vertices are in an earlier level, and must stay. */
    private int published;

    /** The label gets a share of the vertices that the constraints count. */
    DiskRefinement(Isosurface surface, AdaptiveConstraints constraints, double share, Task task) {
        this.surface = surface;
        this.constraints = constraints;
        this.share = share;
        this.task = task;
        Grid grid = surface.grid;
        double whole = IntStream.range(0, 3)
                .mapToDouble(axis -> grid.getSize(axis) * grid.getSpacing(axis))
                .max()
                .orElse(1);
        voxelSide = Math.max(grid.getMinSpacing(), grid.getMaxSpacing() / TALLEST);
        covering = new VoronoiCovering(new CandidateGraph(surface, task), whole, FINEST_EDGE * voxelSide);
        covering.completeCovering(task);
        dual = new DualMesh(covering);
        settleTopology();
    }

    /**
     * Stage two. Without an error, only triangles that face inward or cross are refined. A disk's vertex has its
     * number in every level, so the finest may have some that polishing left unused.
     */
    Mesh refineToError(double error, boolean isFinest) {
        covering.changed.set(0, covering.getDiskCount());
        while (true) {
            task.reportProgress(
                    "Refining disks", 1 - (double) covering.changed.cardinality() / covering.getDiskCount());
            VoronoiCellErrors errors = new VoronoiCellErrors(covering, dual.mesh, task);
            faulty.clear();
            nodesInCell = new int[covering.getDiskCount()];
            for (int disk : covering.diskOf) {
                nodesInCell[disk]++;
            }
            findFolds(errors.computeNormals());
            BitSet needed = (BitSet) faulty.clone();
            findCoarseDisks(errors, Isosurface.SAMPLED_FRACTION * error, isFinest);
            covering.changed.clear();
            dropForbidden(needed);
            if (faulty.isEmpty()) {
                errors.walk.tree.findSelfIntersectingTriangles(task).stream()
                        .forEach(triangle -> blame(triangle, FINEST));
            }
            if (faulty.isEmpty()) {
                Mesh level = isFinest ? polish(errors, Isosurface.SAMPLED_FRACTION * error) : dual.mesh;
                published = covering.getDiskCount();
                return level;
            }
            halve(faulty);
            settleTopology();
        }
    }

    private Mesh polish(VoronoiCellErrors errors, double error) {
        FanSurface edited = new FanSurface(dual.mesh, dual.patches, task);
        FanReplacement replacement = new FanReplacement(
                edited, surface, new EnvelopeEditConstraint(edited.mesh, errors.walk, surface.envelope, error, task));
        new TriangleShapeOptimizer(edited, surface, replacement, constraints, share, published).run(task);
        return edited.mesh.toMesh();
    }

    private void settleTopology() {
        while (!dual.events.isEmpty()) {
            halve(dual.events);
        }
    }

    /** Neighbouring radii stay within a factor of two. */
    private void halve(BitSet disks) {
        disks.stream().forEach(covering::halveRadius);
        dual.arcEnds.keySet().forEach((long edge) -> {
            int a = EdgeBisection.getLowVertex(edge);
            int b = EdgeBisection.getHighVertex(edge);
            if (radius(a) > 2 * radius(b) || radius(b) > 2 * radius(a)) {
                covering.halveRadius(radius(a) > radius(b) ? a : b);
            }
        });
        covering.completeCovering(task);
        dual = new DualMesh(covering);
    }

    private double radius(int disk) {
        return covering.radii.getDouble(disk);
    }

    /** Triangles that face away from their cells, and those that should lie in a cap and do not, or the reverse. */
    private void findFolds(double[] cellNormals) {
        Mesh mesh = dual.mesh;
        for (int triangle = 0; triangle < mesh.cellCount(); triangle++) {
            Triangles.computeNormal(mesh.points(), mesh.cells(), triangle, normal);
            double facing = 0;
            int common = ~Isosurface.FREE;
            for (int corner = 0; corner < 3; corner++) {
                int disk = mesh.vertex(triangle, corner);
                facing += normal[0] * cellNormals[3 * disk]
                        + normal[1] * cellNormals[3 * disk + 1]
                        + normal[2] * cellNormals[3 * disk + 2];
                common &= covering.graph.patchSets[covering.centres.getInt(disk)];
            }
            int patch = dual.patches[triangle];
            boolean isRight = patch == Isosurface.FREE
                    ? common == 0
                    : common == patch && Isosurface.isOutwardNormal(patch, normal);
            if (!isRight
                    || Points.length(normal)
                            < Isosurface.FLAT
                                    * Triangles.computeMaxSquaredEdgeLength(mesh.points(), mesh.cells(), triangle)) {
                blame(triangle, FINEST);
            } else if (patch == Isosurface.FREE && facing <= 0) {
                blame(triangle, FINEST_FOR_FOLDS);
            }
        }
    }

    private void findCoarseDisks(VoronoiCellErrors errors, double error, boolean isFinest) {
        Mesh mesh = dual.mesh;
        IntPredicate isDisturbed = triangle -> covering.changed.get(mesh.vertex(triangle, 0))
                || covering.changed.get(mesh.vertex(triangle, 1))
                || covering.changed.get(mesh.vertex(triangle, 2));
        BitSet strays = Double.isFinite(error)
                ? surface.envelope.findTrianglesOutside(mesh, isDisturbed, error, task)
                : new BitSet();
        BitSet disturbed = new BitSet();
        for (int triangle = 0; triangle < mesh.cellCount(); triangle++) {
            task.pollCancellation(WORK * triangle);
            if (isDisturbed.test(triangle)) {
                Arrays.stream(mesh.cells(), 3 * triangle, 3 * triangle + 3).forEach(disturbed::set);
                double longest =
                        Math.sqrt(Triangles.computeMaxSquaredEdgeLength(mesh.points(), mesh.cells(), triangle));
                if ((constraints.maxEdge > 0 && longest > constraints.maxEdge) || strays.get(triangle)) {
                    blame(triangle, FINEST);
                } else if (isFinest
                        && Triangles.computeEdgeRatio(mesh.points(), mesh.cells(), triangle) < MIN_ASPECT_RATIO) {
                    blame(triangle, FINEST_FOR_SHAPE);
                }
            }
        }
        if (Double.isFinite(error)) {
            disturbed.andNot(faulty);
            faulty.or(errors.findDisksBeyondError(disturbed, error, task));
        }
        if (isFinest && constraints.metric != null) {
            disturbed.andNot(faulty);
            findRoughDisks(errors, disturbed, constraints.metric);
        }
        if (isFinest && faulty.isEmpty()) {
            // A node may have been near a triangle of other disks, which has gone since.
            disturbed.flip(0, covering.getDiskCount());
            faulty.or(errors.findDisksBeyondError(disturbed, error, task));
        }
        if (isFinest && faulty.isEmpty() && covering.getDiskCount() < share * constraints.minVertices) {
            double greatest = covering.radii.doubleStream().max().orElse(0);
            IntStream.range(0, covering.getDiskCount())
                    .filter(disk -> radius(disk) == greatest)
                    .limit(1 + (long) (share * constraints.minVertices - covering.getDiskCount()) / USUAL_NEW_DISKS)
                    .forEach(faulty::set);
        }
    }

    /** Below a voxel, a curvature only sees the facets of the graph. */
    private void findRoughDisks(VoronoiCellErrors errors, BitSet disks, Metric metric) {
        disks.stream().forEach(disk -> {
            task.pollCancellation(WORK * disk);
            if (radius(disk) > surface.grid.getMinSpacing()
                    && errors.computeMetric(disk, metric) > constraints.metricTolerance) {
                faulty.set(disk);
            }
        });
    }

    /** The soft constraints hold back all but the disks that are needed for a sound mesh. The largest go first. */
    private void dropForbidden(BitSet needed) {
        long allowed = constraints.maxVertices == 0
                ? Long.MAX_VALUE
                : Math.max(
                        0,
                        (long) (VERTEX_BUDGET * share * constraints.maxVertices - covering.getDiskCount())
                                / MOST_NEW_DISKS);
        int[] wanted = faulty.stream()
                .filter(disk -> radius(disk) / 2 >= constraints.minEdge)
                .toArray();
        IntArrays.stableSort(wanted, (a, b) -> Double.compare(radius(b), radius(a)));
        faulty.clear();
        Arrays.stream(wanted).limit(allowed).forEach(faulty::set);
        Arrays.stream(wanted).skip(Math.min(allowed, wanted.length)).forEach(covering.changed::set);
        faulty.or(needed);
    }

    /** Picks the largest of a triangle's disks, unless it is below so many voxels. */
    private void blame(int triangle, double finest) {
        int largest = dual.mesh.vertex(triangle, 0);
        for (int corner = 1; corner < 3; corner++) {
            int disk = dual.mesh.vertex(triangle, corner);
            largest = radius(disk) > radius(largest) || (radius(disk) == radius(largest) && faulty.get(disk))
                    ? disk
                    : largest;
        }
        if (finest > 0 ? radius(largest) > finest * voxelSide : nodesInCell[largest] > 1) {
            faulty.set(largest);
        } else if (finest == 0) {
            IntStream.range(0, 3)
                    .map(corner -> dual.mesh.vertex(triangle, corner))
                    .filter(disk -> nodesInCell[disk] > 1)
                    .forEach(faulty::set);
        }
    }
}
