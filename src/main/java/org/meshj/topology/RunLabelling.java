package org.meshj.topology;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Connected component labelling of voxels, plane by plane, by union-find on runs. Voxels of one id are connected
 * through their faces, and by {@link #join}. Runs are numbered through all planes, in scan order.
 */
public final class RunLabelling {
    private final int width;
    private final int rowCount;
    private final boolean includesBackground;
    private final List<PlaneRuns> planes = new ArrayList<>();
    private final IntArrayList firstRunOfPlane = IntArrayList.of(0);
    private final UnionFind sets = new UnionFind(0);

    /** Without {@code includesBackground}, the voxels of id 0 have no runs and no components. */
    public RunLabelling(int width, int rowCount, boolean includesBackground) {
        this.width = width;
        this.rowCount = rowCount;
        this.includesBackground = includesBackground;
    }

    /** Appends the plane that starts at {@code ids[offset]}, and returns its runs. */
    public PlaneRuns addPlane(int[] ids, int offset) {
        int z = planes.size();
        int first = getFirstRun(z);
        PlaneRuns plane = PlaneRuns.encode(ids, offset, width, rowCount, includesBackground);
        planes.add(plane);
        firstRunOfPlane.add(first + plane.getRunCount());
        sets.addElements(plane.getRunCount());
        int firstBelow = getFirstRun(Math.max(0, z - 1));
        PlaneRuns.OverlapConsumer inPlane = (start, end, y, run, other) -> join(first + run, first + other);
        PlaneRuns.OverlapConsumer acrossPlanes = (start, end, y, run, other) -> join(first + run, firstBelow + other);
        for (int y = 0; y < rowCount; y++) {
            if (y > 0) {
                plane.intersectRows(y, plane, y - 1, inPlane);
            }
            if (z > 0) {
                plane.intersectRows(y, planes.get(z - 1), y, acrossPlanes);
            }
        }
        return plane;
    }

    public void join(int run, int otherRun) {
        sets.union(run, otherRun);
    }

    public int getPlaneCount() {
        return planes.size();
    }

    public PlaneRuns getPlane(int z) {
        return planes.get(z);
    }

    /** Returns the number of runs before plane {@code z}. */
    public int getFirstRun(int z) {
        return firstRunOfPlane.getInt(z);
    }

    /** Returns the run that contains a voxel, or -1. */
    public int findRun(int x, int y, int z) {
        PlaneRuns plane = planes.get(z);
        int run = plane.findRun(x, y);
        return run < plane.getFirstInRow(y + 1) && plane.getStart(run) <= x ? getFirstRun(z) + run : -1;
    }

    /** Returns the component of each run. Components are numbered from 0, in the order of their first runs. */
    public int[] numberComponents() {
        return sets.numberSets();
    }
}
