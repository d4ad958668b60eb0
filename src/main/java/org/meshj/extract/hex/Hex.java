package org.meshj.extract.hex;

import org.meshj.extract.Extraction;
import org.meshj.extract.Mesher;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.image.region.Regions;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MoveConstraint;
import org.meshj.optimize.volume.RegionSurface;
import org.meshj.optimize.volume.VertexBounds;
import org.meshj.optimize.volume.VolumeCorrection;
import org.meshj.task.Heap;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/**
 * A hexahedron for each voxel or brick of every label, and a layer of them under each surface. Labels share their
 * faces, no cells overlap, and every scaled Jacobian is at least 0.4.
 */
public final class Hex implements Mesher {
    /** No corner's scaled Jacobian ever gets this low. */
    public static final double MIN_SCALED_JACOBIAN = 0.4;

    /** A cell with its vertex and their measuring; a brick and its node. */
    private static final double BYTES_PER_CELL = 220;

    private static final double BYTES_PER_BRICK = 9;

    /** The staircase of a surface in any direction has half as many faces again as its area would need. */
    private static final double STAIRCASE = 1.5;

    /** The size that is advised is this much above the one that would just fit, as the layer shrinks more slowly. */
    private static final double HEADROOM = 1.3;

    private final LabelStatistics survey;
    private final double size;
    private final boolean smooth;

    /**
     * A mesher for the stack that was surveyed. Refuses a size that cannot fit in the heap.
     *
     * @param size a cell's side, or 0 for the voxels' own
     * @param smooth false for plain bricks
     */
    public Hex(LabelStatistics survey, double size, boolean smooth) {
        if (!(size >= 0 && Double.isFinite(size))) {
            throw new IllegalArgumentException("The size must be a length: " + size);
        }
        this.survey = survey;
        this.size = size;
        this.smooth = smooth;
        requireRoom();
    }

    @Override
    public Extraction extract(IsoVolume solid, Task task) {
        return mesh(Regions.of(solid, survey, size, task), task);
    }

    @Override
    public Extraction extract(LabelVolume labels, Task task) {
        return mesh(Regions.of(labels, survey, size, task), task);
    }

    private Extraction mesh(Regions regions, Task task) {
        HexGrid bricks = new HexGrid(regions, size, !smooth, task);
        Pillowing pillow = new Pillowing(bricks);
        if (smooth) {
            pillow.chooseCore(task);
        }
        PillowMeshBuilder cells = new PillowMeshBuilder(bricks, pillow, task);
        Mesh mesh = cells.mesh;
        if (smooth) {
            CellFaces faces = new CellFaces(mesh, task);
            VertexBounds bounds = size == 0 && !regions.isLevelSet()
                    ? new HexVertexBounds(cells.nodeOfVertex, pillow.interfaceNodes, bricks, regions, task)
                    : VertexBounds.UNBOUNDED;
            SurfaceSprings springs =
                    new SurfaceSprings(cells.nodeOfVertex, pillow.interfaceNodes, bricks, regions, bounds, task);
            MoveConstraint crossings = new HexFitting(cells, bricks, springs, task)
                    .fitVertices(HexConstraints.triangulateBoundary(mesh, faces, regions, task), task);
            new VolumeCorrection(mesh, new RegionSurface(regions))
                    .setFaceAdjacency(faces)
                    .setVertexBounds(bounds)
                    .addConstraint(HexConstraints.createQualityConstraint(mesh, bricks, task))
                    .setIntersectionConstraint(crossings)
                    .run(task);
        }
        regions.calibratePoints(mesh.points());
        return Extraction.of(mesh);
    }

    private void requireRoom() {
        Grid grid = survey.getGrid();
        double voxel = grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2);
        double brick = size == 0 ? voxel : size * size * size;
        double voxels = survey.getBoxVoxelCount(size);
        double bricks = voxels * voxel / brick;
        double cells = survey.getVolume() / brick
                + (smooth ? STAIRCASE * survey.getArea() / StrictMath.cbrt(brick * brick) : 0);
        double bytes = cells * BYTES_PER_CELL + bricks * BYTES_PER_BRICK;
        double room = Math.max(1 << 20, Heap.getAvailableBytes() - voxels * Regions.BYTES_PER_VOXEL);
        double excess = Math.max(bytes / room, Math.max(cells, bricks / 4) / Mesh.MAX_CELL_COUNT);
        String remedy = "Give size="
                + Numbers.formatExact(Numbers.round(HEADROOM * StrictMath.cbrt(brick * Math.max(1, excess)), 2))
                + " or more, crop the image";
        String work = "A mesh of about " + Numbers.formatCount((long) Numbers.round(cells, 2), "cell");
        Heap.requireMemory(bytes + voxels * Regions.BYTES_PER_VOXEL, work, remedy);
        Mesh.requireCapacity(Math.max(cells, bricks / 4), 0, () -> work, remedy);
    }
}
