package org.meshj.extract.delaunay;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshj.geometry.BiasedRandomInsertionOrder;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Points;
import org.meshj.image.region.RegionProbe;
import org.meshj.image.region.Regions;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.task.Task;

/** The triangulation of some regions, and what every step of its refinement needs to put a point into it. */
final class RegionSampler {
    /** A point this near to a side of the box, as a share of the empty ball around it, goes onto that side. */
    private static final double SNAP = 0.4;

    /** The way along a slanted interface to its rim may be so many times the straight one. */
    private static final double SLANT = 1.5;

    /** Bits of a coordinate below the least spacing: far finer than any shape needs, and few enough to stay exact. */
    private static final int FRACTION_BITS = 16;

    /** In shortest voxel sides: nearer than this, a point goes onto the side in any case. */
    private static final double TOUCH = 0.02;

    final Regions regions;
    final RegionProbe probe;
    final DelaunayTriangulation triangulation;
    final TetComplex cells;
    final SizingField spacing;

    /** Cells that were made since the set was cleared. */
    final ByteFlags changed;

    /** Cells that are new since they were last examined. */
    private final ByteFlags isFresh;

    /** Those of them that this sampler has made. It may also list others, or one twice. */
    private final IntArrayList fresh = new IntArrayList();

    private final ByteFlags onSurface;

    private final double[] trial = new double[3];
    private final double[] centre = new double[3];
    private boolean labelsCells;

    /** Points are rounded to this power of two, so that their differences are exact and ties cheap to decide. */
    private final double lattice;

    RegionSampler(Regions regions, DelaunaySizes sizes, int expectedCells) {
        this.regions = regions;
        probe = new RegionProbe(regions);
        spacing = new SizingField(regions, probe, sizes);
        lattice = Math.scalb(1.0, Math.getExponent(spacing.minSpacing) - FRACTION_BITS);
        triangulation = new DelaunayTriangulation(
                new double[] {regions.getMin(0), regions.getMin(1), regions.getMin(2)},
                new double[] {regions.getMax(0), regions.getMax(1), regions.getMax(2)},
                expectedCells);
        cells = triangulation.cells;
        changed = new ByteFlags();
        isFresh = new ByteFlags();
        onSurface = new ByteFlags();
        IntStream.range(0, cells.getCellLimit()).forEach(this::requeueCell);
    }

    private RegionSampler(RegionSampler whole, TetComplex part) {
        regions = whole.regions;
        probe = new RegionProbe(regions);
        spacing = new SizingField(whole.spacing, probe);
        lattice = whole.lattice;
        triangulation = new DelaunayTriangulation(part);
        cells = part;
        changed = whole.changed;
        isFresh = whole.isFresh;
        onSurface = whole.onSurface;
        labelsCells = whole.labelsCells;
    }

    /** For the thread that edits a part of the cells. */
    RegionSampler createPartSampler(TetComplex part) {
        return new RegionSampler(this, part);
    }

    /** For all numbers that parts may use. */
    void ensureCapacity() {
        changed.ensureCapacity(cells.getCellLimit());
        isFresh.ensureCapacity(cells.getCellLimit());
        onSurface.ensureCapacity(cells.getVertexCount());
    }

    /**
     * Inserts the vertices that another sampler has on the surface, and some of its free ones. That gives the
     * triangulation that removing the rest would, but sooner, and with neighbours near each other in memory.
     */
    void copySurfaceOf(RegionSampler other, IntPredicate keepsFree, Task task) {
        int[] vertices = IntStream.range(DelaunayTriangulation.FIXED_VERTICES, other.cells.getVertexCount())
                .filter(vertex -> other.cells.getIncidentCell(vertex) != TetComplex.NONE
                        && (other.isOnSurface(vertex) || keepsFree.test(vertex)))
                .toArray();
        BiasedRandomInsertionOrder.sort(other.cells.getPoints(), vertices);
        for (int i = 0; i < vertices.length; i++) {
            task.pollCancellation(i << 2);
            System.arraycopy(other.cells.getPoints(), 3 * vertices[i], trial, 0, 3);
            triangulation.proposePoint(trial, TetComplex.NONE);
            onSurface.set(triangulation.insertPoint(), other.isOnSurface(vertices[i]));
        }
        for (int cell = 0; cell < cells.getCellLimit(); cell++) {
            requeueCell(cell);
            changed.set(cell, true);
        }
    }

    /** Gives the cells other numbers, while none is fresh. All then count as changed. */
    void sortCells(Task task) {
        TetComplexes.sortCells(cells, DelaunayTriangulation.FAR_VERTICES, task);
        triangulation.updateStartCell();
        isFresh.clear();
        for (int cell = cells.getCellLimit() - 1; cell >= 0; cell--) {
            changed.set(cell, true);
        }
    }

    /** The newest cell in the box that is still to be examined, or {@link TetComplex#NONE}. */
    int pollPendingCell() {
        while (!fresh.isEmpty()) {
            int cell = fresh.popInt();
            if (takeIfPending(cell)) {
                return cell;
            }
        }
        return TetComplex.NONE;
    }

    /** Whether a cell is in the box and still to be examined, which the caller then does. */
    boolean takeIfPending(int cell) {
        boolean wasFresh = isFresh.get(cell);
        isFresh.set(cell, false);
        return wasFresh && cells.isInside(cell);
    }

    /** For a cell that was taken, and is left to another sampler. */
    void keepPending(int cell) {
        isFresh.set(cell, true);
    }

    /** Leaves all fresh cells to other samplers. */
    IntArrayList takePendingCells() {
        IntArrayList all = fresh.clone();
        fresh.clear();
        return all;
    }

    boolean isPending(int cell) {
        return isFresh.get(cell);
    }

    void requeueCell(int cell) {
        isFresh.set(cell, true);
        fresh.add(cell);
    }

    boolean isOnSurface(int vertex) {
        return onSurface.get(vertex);
    }

    /** Whether a vertex is off the surface and could be removed. */
    boolean isFree(int vertex) {
        return vertex >= DelaunayTriangulation.FIXED_VERTICES && !onSurface.get(vertex);
    }

    /** Gives every cell, from now on, the label at its circumcentre. */
    void startLabelling(Task task) {
        labelsCells = true;
        task.forEachRange("Labelling cells", cells.getCellLimit(), (start, end) -> {
            RegionProbe own = new RegionProbe(regions);
            double[] point = new double[3];
            for (int cell = start; cell < end; cell++) {
                if (cells.isInside(cell)) {
                    triangulation.computeCircumcenter(cell, point);
                    cells.setLabel(cell, own.findLabel(point));
                }
            }
        });
    }

    /**
     * Proposes a point, unless it is too near to a vertex.
     *
     * @param fromSurface the least distance from vertices that stay for ever
     * @param fromFree the least distance from the others
     */
    boolean proposePoint(double[] point, int near, double fromSurface, double fromFree) {
        for (int axis = 0; axis < 3; axis++) {
            if (point[axis] != regions.getMin(axis) && point[axis] != regions.getMax(axis)) {
                point[axis] = Math.rint(point[axis] / lattice) * lattice;
            }
        }
        return triangulation.proposePoint(point, near, vertex -> isWithin(vertex, point, fromSurface, fromFree))
                != TetComplex.NONE;
    }

    /**
     * As for {@link #proposePoint}; the box's corners count as free, but never more than {@link
     * SizingField#minSpacing}.
     */
    boolean hasVertexWithin(int cell, double[] point, double fromSurface, double fromFree) {
        for (int corner = getCorner(cell, 0); corner <= getCorner(cell, 3); corner++) {
            if (isWithin(cells.getVertex(corner), point, fromSurface, fromFree)) {
                return true;
            }
        }
        return false;
    }

    private boolean isWithin(int vertex, double[] point, double fromSurface, double fromFree) {
        double least = onSurface.get(vertex) ? fromSurface : fromFree;
        return Points.computeSquaredDistance(cells.getPoints(), vertex, point) < least * least;
    }

    /** Inserts the point that was proposed last. */
    void insertPoint(boolean isOnSurface) {
        onSurface.set(triangulation.insertPoint(), isOnSurface);
        adoptCreated();
    }

    void removeVertex(int vertex) {
        triangulation.removeVertex(vertex);
        adoptCreated();
    }

    /**
     * Moves the centre of an empty ball into the box, and onto the sides that it is near to.
     *
     * @return the radius that is still empty around it
     */
    double fitFreePoint(double[] point, double squaredRadius) {
        double radius = clamp(point, squaredRadius);
        System.arraycopy(point, 0, trial, 0, 3);
        snap(point, Math.max(TOUCH, SNAP * radius));
        return radius - Points.computeDistance(trial, point);
    }

    /**
     * Moves a point of an interface into the box, and along the interface to its rim if that is near. Beyond the box,
     * interfaces run straight, so a point from there lands on the rim.
     */
    void fitSurfacePoint(double[] point, double room) {
        clamp(point, 0);
        System.arraycopy(point, 0, trial, 0, 3);
        int fixedAxes = snap(trial, SNAP * room);
        if (!Arrays.equals(point, trial)) {
            IntArrayList meeting = labelsAt(point);
            if (meeting.size() == 2
                    && probe.projectPoint(trial, meeting, fixedAxes)
                    && Points.computeDistance(point, trial) < SLANT * SNAP * room) {
                System.arraycopy(trial, 0, point, 0, 3);
            }
        }
        snap(point, Math.min(TOUCH, spacing.minSpacing / 4));
    }

    /** Two labels that meet at a point of an interface. */
    private IntArrayList labelsAt(double[] point) {
        IntArrayList meeting = new IntArrayList(2);
        for (int face = 0; face < Cube.FACES && meeting.size() < 2; face++) {
            System.arraycopy(point, 0, centre, 0, 3);
            centre[face >> 1] += (face & 1) == 0 ? -TOUCH : TOUCH;
            int label = probe.findLabel(centre);
            if (!meeting.contains(label)) {
                meeting.add(label);
            }
        }
        return meeting;
    }

    private double clamp(double[] point, double squaredRadius) {
        double rest = squaredRadius;
        for (int axis = 0; axis < 3; axis++) {
            double beyond = Math.max(regions.getMin(axis) - point[axis], point[axis] - regions.getMax(axis));
            if (beyond > 0) {
                rest -= beyond * beyond;
                point[axis] = point[axis] < regions.getMin(axis) ? regions.getMin(axis) : regions.getMax(axis);
            }
        }
        return Math.sqrt(Math.max(0, rest));
    }

    /** Returns a bit for each axis on which the point is then on a side. */
    private int snap(double[] point, double reach) {
        int axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            double low = point[axis] - regions.getMin(axis);
            double high = regions.getMax(axis) - point[axis];
            if (low <= reach || high <= reach) {
                point[axis] = low <= high ? regions.getMin(axis) : regions.getMax(axis);
                axes |= 1 << axis;
            }
        }
        return axes;
    }

    private void adoptCreated() {
        IntArrayList created = triangulation.created;
        for (int i = 0; i < created.size(); i++) {
            int cell = created.getInt(i);
            changed.set(cell, true);
            if (labelsCells && cells.isInside(cell)) {
                triangulation.computeCircumcenter(cell, centre);
                cells.setLabel(cell, probe.findLabel(centre));
            }
            requeueCell(cell);
        }
    }
}
