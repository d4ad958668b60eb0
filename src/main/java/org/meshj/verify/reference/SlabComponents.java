package org.meshj.verify.reference;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.topology.PlaneRuns;
import org.meshj.topology.RunLabelling;

/**
 * The connected components of one slab of an image, with their volumes and Euler characteristics.
 *
 * <p>The Euler characteristic is that of the cubical complex on the voxels' centres. Along x it collapses to a vertex
 * for each run, an edge for each overlap of two adjacent rows, and a square for each overlap of four. The plane below
 * the slab is included for its connections only.
 */
public final class SlabComponents {
    final List<ComponentSums> solids = new ArrayList<>();
    public final int firstZ;

    private final Grid grid;
    private final RunLabelling runs;
    private final IntArrayList eulerOfRun = new IntArrayList();
    private final DoubleArrayList volumeOfRun = new DoubleArrayList();
    private PlaneRuns previousOverlaps;
    private int[] componentOfRun = new int[0];

    /** The plane below the image is all 0. */
    SlabComponents(Grid grid, int firstZ, int[] idsBelow) {
        this.grid = grid;
        this.firstZ = firstZ;
        runs = new RunLabelling(grid.nx(), grid.ny(), false);
        previousOverlaps = addRuns(idsBelow);
        Arrays.fill(eulerOfRun.elements(), 0);
    }

    static int getLabel(int id) {
        return id == LabelVolume.MESHED_BACKGROUND ? 0 : id;
    }

    void addPlane(int[] ids) {
        int z = getEndZ();
        PlaneRuns overlaps = addRuns(ids);
        PlaneRuns.OverlapConsumer edge = (start, end, y, run, other) -> addEuler(getFirstRun(z) + run, -1);
        PlaneRuns.OverlapConsumer square = (start, end, y, run, other) -> addEuler(findRun(start, y, z), 1);
        for (int y = 0; y < grid.ny(); y++) {
            getPlane(z).intersectRows(y, getPlane(z - 1), y, edge);
            overlaps.intersectRows(y, previousOverlaps, y, square);
        }
        previousOverlaps = overlaps;
    }

    /** Returns a plane that was added, or the one below the slab. */
    PlaneRuns getPlane(int z) {
        return runs.getPlane(z - firstZ + 1);
    }

    /** Returns the offset of a plane's runs among those of the slab. */
    int getFirstRun(int z) {
        return runs.getFirstRun(z - firstZ + 1);
    }

    int findRun(int x, int y, int z) {
        return runs.findRun(x, y, z - firstZ + 1);
    }

    public int getEndZ() {
        return firstZ + runs.getPlaneCount() - 1;
    }

    void joinRuns(int run, int otherRun) {
        runs.join(run, otherRun);
    }

    void addEuler(int run, int change) {
        eulerOfRun.elements()[run] += change;
    }

    void addVolume(int run, double voxelCount) {
        volumeOfRun.elements()[run] += voxelCount;
    }

    /** Creates the {@link #solids}, in the order of their first voxels. */
    void finish() {
        componentOfRun = runs.numberComponents();
        for (int z = firstZ - 1; z < getEndZ(); z++) {
            for (int y = 0; y < grid.ny(); y++) {
                sumRow(y, z);
            }
        }
    }

    int getComponent(int run) {
        return componentOfRun[run];
    }

    /** Returns the component of each run of a plane. Two slabs agree on the runs of the plane that they share. */
    public int[] getComponentsInPlane(int z) {
        return Arrays.copyOfRange(componentOfRun, getFirstRun(z), getFirstRun(z + 1));
    }

    private void sumRow(int y, int z) {
        PlaneRuns plane = getPlane(z);
        double[] corners = new double[6];
        for (int index = plane.getFirstInRow(y); index < plane.getFirstInRow(y + 1); index++) {
            int run = getFirstRun(z) + index;
            if (componentOfRun[run] == solids.size()) {
                solids.add(new ComponentSums(getLabel(plane.getId(index))));
                // The first point is the position that messages report.
                double[] centre = {
                    grid.getPosition(0, plane.getStart(index)), grid.getPosition(1, y), grid.getPosition(2, z)
                };
                solids.get(componentOfRun[run]).includePoint(centre, 0);
            }
            ComponentSums solid = solids.get(componentOfRun[run]);
            solid.euler += eulerOfRun.getInt(run);
            solid.volume += volumeOfRun.getDouble(run) * grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2);
            // The distance from the mesh is measured to the voxel faces, so the bounding box extends to them.
            for (int side = 0; side < 2; side++) {
                corners[3 * side] =
                        grid.getPosition(0, (side == 0 ? plane.getStart(index) : plane.getEnd(index)) - 0.5);
                corners[3 * side + 1] = grid.getPosition(1, y + side - 0.5);
                corners[3 * side + 2] = grid.getPosition(2, z + side - 0.5);
                solid.includePoint(corners, side);
            }
        }
    }

    /**
     * Appends a plane with the vertices and edges that lie in it, and returns each row's overlaps with the previous.
     */
    private PlaneRuns addRuns(int[] ids) {
        int firstRun = eulerOfRun.size();
        PlaneRuns plane = runs.addPlane(ids, 0);
        for (int run = 0; run < plane.getRunCount(); run++) {
            eulerOfRun.add(1);
            volumeOfRun.add(0);
        }
        PlaneRuns overlaps = new PlaneRuns(grid.ny());
        PlaneRuns.OverlapConsumer edge = (start, end, y, run, other) -> {
            overlaps.addRun(start, end, plane.getId(run));
            addEuler(firstRun + run, -1);
        };
        for (int y = 1; y < grid.ny(); y++) {
            plane.intersectRows(y, plane, y - 1, edge);
            overlaps.endRow(y);
        }
        return overlaps;
    }
}
