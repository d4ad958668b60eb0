package org.meshj.extract.octree.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.geometry.Quadric;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** The cells that the surfaces cross, down to simple ones, each with its minimizer and its error as a leaf. */
public final class Octree {
    /** As a share of a cell: keeps the minimizers of neighbours apart. */
    private static final double MARGIN = 0.01;

    /** Branches are large enough to be worth a thread, and many enough to keep a workstation busy. */
    private static final int LEAST_BRANCH = 16 * Lattice.FINEST;

    private static final int BRANCHES_PER_AXIS = 16;

    /** The size of the nodes below which the tree is built and walked in parallel. */
    public final int branchSize;

    public final LatticeField field;
    public final Lattice lattice;
    public final OctreeNodes nodes = new OctreeNodes();

    /** Cells that are still ambiguous, though they cannot be split. If there is one, the tree is of no use. */
    public final IntArrayList tied = new IntArrayList();

    /** The finest cells beside a crease of the values. */
    public final BitSet creased = new BitSet();

    private final HermiteData hermite;
    private final MergeError mergeError;

    /** For each size of cell, as a power of two. */
    private final Quadric[] quadrics = new Quadric[Integer.SIZE];

    private final double[] values = new double[Cube.CORNERS];
    private final int[] origin = new int[3];
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private final double[] point = new double[3];

    /** Built beforehand, side by side, and grafted on by the key of their first corner. */
    private final Map<Long, Octree> branches = new ConcurrentHashMap<>();

    private Octree(LatticeField field, int branchSize) {
        this.field = field;
        this.branchSize = branchSize;
        lattice = field.lattice;
        hermite = new HermiteData(field);
        mergeError = new MergeError(field);
        Arrays.setAll(quadrics, unused -> new Quadric());
    }

    public Octree(LatticeField field, Task task) {
        this(field, Math.max(LEAST_BRANCH, rootSize(field.lattice) / BRANCHES_PER_AXIS));
        int rootSize = rootSize(lattice);
        int perAxis = rootSize / branchSize;
        task.withoutProgress()
                .forEach(
                        "Building the octree",
                        perAxis > 1 ? perAxis * perAxis * perAxis : 0,
                        i -> buildBranch(
                                i % perAxis * branchSize,
                                i / perAxis % perAxis * branchSize,
                                i / perAxis / perAxis * branchSize,
                                task));
        nodes.ensureCapacity(branches.values().stream()
                .mapToLong(branch -> branch.nodes.getNodeCount())
                .sum());
        build(nodes.addNode(0, 0, 0, rootSize), task);
    }

    private static int rootSize(Lattice lattice) {
        int longest = Math.max(lattice.extent[0], Math.max(lattice.extent[1], lattice.extent[2]));
        return Integer.highestOneBit(2 * longest - 1);
    }

    private void buildBranch(int x, int y, int z, Task task) {
        if (x < lattice.extent[0]
                && y < lattice.extent[1]
                && z < lattice.extent[2]
                && field.findUniformSide(x, y, z, branchSize) == 0) {
            Octree branch = new Octree(field, 0);
            branch.buildCoarse(branch.nodes.addNode(x, y, z, branchSize), task);
            branches.put(lattice.computeKey(x, y, z), branch);
        }
    }

    /** Returns whether a branch was built for the node. */
    private boolean graft(int node) {
        Octree branch = branches.remove(
                lattice.computeKey(nodes.getStart(node, 0), nodes.getStart(node, 1), nodes.getStart(node, 2)));
        if (branch != null) {
            int shift = nodes.attachSubtree(node, branch.nodes);
            branch.tied.forEach((int cell) -> tied.add(cell + shift));
            branch.creased.stream().forEach(cell -> creased.set(cell + shift));
            quadrics[Integer.numberOfTrailingZeros(branchSize)] = branch.quadricOf(OctreeNodes.ROOT);
        }
        return branch != null;
    }

    /** Gives a node children, if it has none yet. */
    void subdivideNode(int node, Task task) {
        if (nodes.getFirstChild(node) == OctreeNodes.NONE) {
            nodes.addChildren(node);
            for (int child = nodes.getFirstChild(node), end = child + Cube.CORNERS; child < end; child++) {
                if (nodes.isFull(node) && !isBeyond(child)) {
                    describeUniform(child, LatticeField.INSIDE);
                } else {
                    build(child, task);
                }
            }
        }
    }

    /** Writes the minimizer of the part of a finest or smaller cell that lies on one or two sides of the stack. */
    public void computeMinimizerOnSides(int node, int sides, double[] result) {
        int edges = Cube.ALL_EDGES;
        int fixedAxes = 0;
        for (int face = 0; face < Cube.FACES; face++) {
            if (Cube.hasBit(sides, face)) {
                edges &= Cube.getFaceEdgeMask(face);
                fixedAxes |= 1 << Cube.getFaceAxis(face);
            }
        }
        readCorners(node);
        Quadric quadric = quadricOf(node);
        quadric.clear();
        hermite.addPlanes(origin, nodes.getSize(node), values, edges, fixedAxes, quadric);
        findBox(node, sides, MARGIN);
        quadric.minimise(low, high, result);
    }

    /** Writes the centre of a cell, or of its part on some sides of the stack. */
    public void computeCenter(int node, int sides, double[] result) {
        findBox(node, sides, 0);
        Points.interpolate(low, high, 0.5, result);
    }

    private void build(int node, Task task) {
        task.pollCancellation(node);
        int size = nodes.getSize(node);
        if (isBeyond(node)) {
            nodes.setAttributes(node, 0, 0, 0);
        } else if (size <= Lattice.FINEST) {
            buildFinest(node, task);
        } else if (size != branchSize || !graft(node)) {
            int side = field.findUniformSide(
                    nodes.getStart(node, 0), nodes.getStart(node, 1), nodes.getStart(node, 2), size);
            if (side != 0) {
                describeUniform(node, side);
            } else {
                buildCoarse(node, task);
            }
        }
    }

    private void describeUniform(int node, int side) {
        boolean isFull = side == LatticeField.INSIDE;
        nodes.setAttributes(
                node, side, isFull ? Cube.ALL_CORNERS : 0, isFull && isCut(node) ? Double.POSITIVE_INFINITY : 0);
    }

    /** Section 5: a cell that is ambiguous, or that both surfaces cross, is split until its parts are simple. */
    private void buildFinest(int node, Task task) {
        int sides = readCorners(node);
        int signs = field.computeSigns(values, LatticeField.BELOW) & field.computeSigns(values, LatticeField.ABOVE);
        boolean hasBoth = (sides & LatticeField.BELOW) != 0 && (sides & LatticeField.ABOVE) != 0;
        if (Integer.bitCount(sides) == 1) {
            describeUniform(node, sides);
        } else if (hasBoth && nodes.getSize(node) == 1) {
            throw new InputException(
                    "The interval from iso to upper is less than a 500th of a voxel thick in places. Widen it.");
        } else if (nodes.getSize(node) > 1 && (hasBoth || !SaddlePerturbation.isSimple(signs))) {
            nodes.setAttributes(node, sides, signs, Double.POSITIVE_INFINITY);
            subdivideNode(node, task);
        } else {
            if (!SaddlePerturbation.isSimple(signs)) {
                tied.add(node);
            }
            nodes.setAttributes(node, sides, signs, 0);
            quadricOf(node).clear();
            creased.set(
                    node, hermite.addPlanes(origin, nodes.getSize(node), values, Cube.ALL_EDGES, 0, quadricOf(node)));
            minimise(node);
        }
    }

    private void buildCoarse(int node, Task task) {
        Quadric sum = quadricOf(node);
        sum.clear();
        nodes.addChildren(node);
        int sides = 0;
        double error = Float.MIN_NORMAL;
        for (int child = nodes.getFirstChild(node), end = child + Cube.CORNERS; child < end; child++) {
            build(child, task);
            sides |= nodes.getSides(child);
            error = Math.max(error, nodes.getError(child));
            if (nodes.isBoundary(child)) {
                sum.add(quadricOf(child));
            }
        }
        if (Integer.bitCount(sides) == 1) {
            describeUniform(node, sides);
            return;
        }
        // Rims stay finest, so that the triangles of a cap cannot fold.
        boolean mayCollapse =
                Double.isFinite(error) && !isCut(node) && !touchesBorder(node) && Integer.bitCount(sides) == 2;
        int outerSide = sides & ~LatticeField.INSIDE;
        int signs = mayCollapse ? signsOf(node, outerSide) : 0;
        error = mayCollapse
                ? Math.max(error, mergeError.computeError(nodes, node, outerSide))
                : Double.POSITIVE_INFINITY;
        nodes.setAttributes(node, sides, signs, error);
        if (Double.isFinite(error)) {
            minimise(node);
        }
    }

    private int signsOf(int node, int outerSide) {
        readCorners(node);
        return field.computeSigns(values, outerSide);
    }

    private void minimise(int node) {
        findBox(node, 0, MARGIN);
        int rank = quadricOf(node).minimise(low, high, point);
        nodes.setMinimizer(node, point, rank > 1);
    }

    private Quadric quadricOf(int node) {
        return quadrics[Integer.numberOfTrailingZeros(nodes.getSize(node))];
    }

    private int readCorners(int node) {
        for (int axis = 0; axis < 3; axis++) {
            origin[axis] = nodes.getStart(node, axis);
        }
        return field.readCornerValues(origin[0], origin[1], origin[2], nodes.getSize(node), values);
    }

    private void findBox(int node, int sides, double margin) {
        for (int axis = 0; axis < 3; axis++) {
            int onSide = Cube.getFacesOnAxis(sides, axis);
            double first = onSide == 0 ? margin : onSide - 1;
            double last = onSide == 0 ? 1 - margin : first;
            low[axis] = lattice.toPosition(axis, nodes.getStart(node, axis) + first * nodes.getSize(node));
            high[axis] = lattice.toPosition(axis, nodes.getStart(node, axis) + last * nodes.getSize(node));
        }
    }

    private boolean isBeyond(int node) {
        return nodes.getStart(node, 0) >= lattice.extent[0]
                || nodes.getStart(node, 1) >= lattice.extent[1]
                || nodes.getStart(node, 2) >= lattice.extent[2];
    }

    private boolean isCut(int node) {
        int size = nodes.getSize(node);
        return lattice.isCut(0, nodes.getStart(node, 0), size)
                || lattice.isCut(1, nodes.getStart(node, 1), size)
                || lattice.isCut(2, nodes.getStart(node, 2), size);
    }

    public boolean touchesBorder(int node) {
        for (int axis = 0; axis < 3; axis++) {
            if (nodes.getStart(node, axis) == 0
                    || nodes.getStart(node, axis) + nodes.getSize(node) >= lattice.extent[axis]) {
                return true;
            }
        }
        return false;
    }
}
