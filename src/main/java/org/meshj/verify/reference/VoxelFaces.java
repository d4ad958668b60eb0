package org.meshj.verify.reference;

import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.image.region.LevelSet;
import org.meshj.task.Task;
import org.meshj.topology.PlaneRuns;
import org.meshj.verify.search.FacetList;

/** Reads a slab of a label image. A label's surface is the faces of its voxels that it shares with no other of them. */
final class VoxelFaces {
    private final Grid grid;
    private final FacetList faces;

    private VoxelFaces(Grid grid) {
        this.grid = grid;
        faces = FacetList.createForVoxelFaces(grid);
    }

    /** With a level set, the volumes are those that it encloses. */
    static ImageSlab readSlab(LabelVolume labels, @Nullable LevelSet levelSet, int firstZ, int endZ, Task task) {
        Grid grid = labels.getGrid();
        VoxelFaces surface = new VoxelFaces(grid);
        PlaneReader<int[]> reader = labels.createReader();
        int[] below = new int[grid.getPlaneSize()];
        int[] ids = new int[below.length];
        if (firstZ > 0) {
            reader.read(firstZ - 1, below);
        }
        SlabComponents voxels = new SlabComponents(grid, firstZ, below);
        for (int z = firstZ; z < endZ; z++) {
            task.checkCancelled();
            reader.read(z, ids);
            voxels.addPlane(ids);
            surface.addUpright(voxels, ids, z);
            surface.addLevel(voxels.getPlane(z), below, z);
            surface.addLevel(voxels.getPlane(z - 1), ids, z);
            int[] spare = below;
            below = ids;
            ids = spare;
        }
        if (endZ == grid.nz()) {
            surface.addLevel(voxels.getPlane(endZ - 1), new int[ids.length], endZ);
        }
        if (levelSet != null) {
            levelSet.forEachFace(
                    firstZ, endZ, (x, y, z, face, gain) -> voxels.addVolume(voxels.findRun(x, y, z), gain), task);
        }
        voxels.finish();
        return new ImageSlab(voxels, voxels.solids, surface.faces, new CellFacets());
    }

    private void addUpright(SlabComponents voxels, int[] ids, int z) {
        PlaneRuns runs = voxels.getPlane(z);
        int width = grid.nx();
        for (int y = 0; y < grid.ny(); y++) {
            for (int run = runs.getFirstInRow(y); run < runs.getFirstInRow(y + 1); run++) {
                int id = runs.getId(run);
                voxels.addVolume(voxels.getFirstRun(z) + run, runs.getEnd(run) - runs.getStart(run));
                faces.addFace(0, runs.getStart(run), y, z, SlabComponents.getLabel(id));
                faces.addFace(0, runs.getEnd(run), y, z, SlabComponents.getLabel(id));
                for (int x = runs.getStart(run); x < runs.getEnd(run); x++) {
                    if (y == 0 || ids[(y - 1) * width + x] != id) {
                        faces.addFace(1, x, y, z, SlabComponents.getLabel(id));
                    }
                    if (y == grid.ny() - 1 || ids[(y + 1) * width + x] != id) {
                        faces.addFace(1, x, y + 1, z, SlabComponents.getLabel(id));
                    }
                }
            }
        }
    }

    /** The faces of one plane's runs against another plane; z is that of the upper of the two. */
    private void addLevel(PlaneRuns runs, int[] beyond, int z) {
        for (int y = 0; y < grid.ny(); y++) {
            int row = y * grid.nx();
            for (int run = runs.getFirstInRow(y); run < runs.getFirstInRow(y + 1); run++) {
                for (int x = runs.getStart(run), end = runs.getEnd(run), id = runs.getId(run); x < end; x++) {
                    if (beyond[row + x] != id) {
                        faces.addFace(2, x, y, z, SlabComponents.getLabel(id));
                    }
                }
            }
        }
    }
}
