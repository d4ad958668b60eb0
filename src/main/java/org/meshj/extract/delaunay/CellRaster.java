package org.meshj.extract.delaunay;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCornerCount;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.extract.delaunay.topology.PerturbedVoxelCentres;
import org.meshj.extract.delaunay.topology.VoxelCover;
import org.meshj.image.region.Regions;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetrahedronCorners;
import org.meshj.task.Task;

/** The cell at each voxel centre, kept up to date as the triangulation changes. */
final class CellRaster implements VoxelCover {
    static final String STAGE = "Comparing with the image";

    private final RegionSampler sampler;
    private final Regions regions;
    private final TetComplex cells;
    private final PerturbedVoxelCentres grid;
    private final int[] cellOfVoxel;

    /** The voxels whose centres the mesh gives another label, rising. */
    final IntArrayList missed = new IntArrayList();

    private final int[][] missedInRow;
    private boolean isEmpty = true;

    CellRaster(RegionSampler sampler) {
        this.sampler = sampler;
        regions = sampler.regions;
        cells = sampler.cells;
        grid = new PerturbedVoxelCentres(regions);
        cellOfVoxel = new int[regions.getVoxelCount()];
        missedInRow = new int[regions.getSize(1) * regions.getSize(2)][];
    }

    @Override
    public int getCell(int voxel) {
        return cellOfVoxel[voxel];
    }

    @Override
    public void addCellsAt(int firstNewVertex, Task task) {
        for (int corner = 0; corner < getCornerCount(cells.getCellLimit()); corner++) {
            if (cells.getVertex(corner) >= firstNewVertex) {
                sampler.changed.set(TetrahedronCorners.getCell(corner), true);
            }
        }
        updateRaster(task);
    }

    int getLabel(int voxel) {
        return cells.getLabel(cellOfVoxel[voxel]);
    }

    boolean isMissed(int voxel) {
        return getLabel(voxel) != regions.getLabel(voxel);
    }

    void updateRaster(Task task) {
        int ny = regions.getSize(1);
        boolean[] isStale = staleRows(task.withoutProgress());
        int start = IntStream.range(0, cells.getCellLimit())
                .filter(cells::isInside)
                .findFirst()
                .orElse(0);
        task.forEach(STAGE, regions.getSize(2), z -> {
            CellWalker walker = new CellWalker(cells, start);
            IntArrayList found = new IntArrayList();
            for (int y = 0; y < ny; y++) {
                if (isStale[z * ny + y]) {
                    updateRow(walker, y, z, (z * ny + y) * regions.getSize(0));
                    listMissed((z * ny + y) * regions.getSize(0), found);
                    missedInRow[z * ny + y] = found.toIntArray();
                    found.clear();
                }
            }
        });
        missed.clear();
        for (int[] inRow : missedInRow) {
            missed.addElements(missed.size(), inRow);
        }
        sampler.changed.clear();
        isEmpty = false;
    }

    /** New cells fill the space of those that are gone, so other rows are as they were. */
    private boolean[] staleRows(Task task) {
        boolean[] isStale = new boolean[missedInRow.length];
        Arrays.fill(isStale, isEmpty);
        task.forEachRange(STAGE, isEmpty ? 0 : cells.getCellLimit(), (start, end) -> {
            for (int cell = start; cell < end; cell++) {
                if (sampler.changed.get(cell) && cells.isInside(cell)) {
                    for (int z = rowNear(cell, 2, -1), last = rowNear(cell, 2, 1); z <= last; z++) {
                        int first = z * regions.getSize(1);
                        Arrays.fill(isStale, first + rowNear(cell, 1, -1), first + rowNear(cell, 1, 1) + 1, true);
                    }
                }
            }
        });
        return isStale;
    }

    /** The index of the voxel centres nearest to a cell's low end, for the sign -1, or to its high end. */
    private int rowNear(int cell, int axis, int sign) {
        double farthest = Double.NEGATIVE_INFINITY;
        for (int corner = getCorner(cell, 0); corner <= getCorner(cell, 3); corner++) {
            farthest = Math.max(farthest, sign * cells.getPoints()[3 * cells.getVertex(corner) + axis]);
        }
        return Math.max(0, Math.min(regions.getSize(axis) - 1, (int) Math.round(grid.getIndex(axis, sign * farthest))));
    }

    private void updateRow(CellWalker walker, int y, int z, int row) {
        int nx = regions.getSize(0);
        for (int x = nextStale(row, 0); x < nx; ) {
            if (x > 0 || y > 0) {
                walker.startAt(cellOfVoxel[x > 0 ? row + x - 1 : row - nx]);
            }
            int cell = walker.walkTo(grid.getPosition(0, x), grid.getPosition(1, y), grid.getPosition(2, z));
            int end = x + 1 + (int) Math.min(walker.getExitDistanceAlongX() / grid.getStep(0), nx - 1 - x);
            Arrays.fill(cellOfVoxel, row + x, row + end, cell);
            x = nextStale(row, end);
        }
    }

    private int nextStale(int row, int from) {
        int x = from;
        for (int known = TetComplex.NONE; x < regions.getSize(0) && !isEmpty; x++) {
            int cell = cellOfVoxel[row + x];
            if (cell != known && (sampler.changed.get(cell) || !cells.hasCell(cell))) {
                break;
            }
            known = cell;
        }
        return x;
    }

    private void listMissed(int row, IntArrayList found) {
        int end = row + regions.getSize(0);
        for (int voxel = row; voxel < end; voxel++) {
            if (isMissed(voxel)) {
                found.add(voxel);
            }
        }
    }
}
